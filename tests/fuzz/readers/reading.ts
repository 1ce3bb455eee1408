import { fork } from 'node:child_process';
import { watch } from '@orrery/test-kit';
import { HANG_MS } from '../round.ts';

/** Starts the readers' process. `read` gives `{ read }`, `{ refusal }` or `{ crash }`, which is `fatal` if it ended. */
export function startReading() {
  const execArgv = ['--import', 'tsx', '--max-old-space-size=1024'];
  const child = watch(
    fork(new URL('child.ts', import.meta.url), { execArgv, serialization: 'advanced', silent: true }),
  );
  let answer;
  child.process.on('message', (outcome) => answer(outcome));
  void child.ended.then(() => answer?.({ fatal: true, crash: `The process ended: ${child.output().slice(0, 1500)}` }));

  function read(reader, bytes, options) {
    let timer;
    return new Promise((resolve) => {
      answer = resolve;
      timer = setTimeout(resolve, HANG_MS, { fatal: true, crash: 'It hangs.' });
      child.process.send({ reader, bytes, options });
    }).finally(() => clearTimeout(timer));
  }
  return { read, stop: () => child.signal('SIGKILL') };
}
