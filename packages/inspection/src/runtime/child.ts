// The process that holds one model. It answers each request in turn, and ends with its parent.
import { Worker } from 'node:worker_threads';
import { MODEL_LIMITS } from '../models/spec.ts';
import type { Answer, Request } from './model-process.ts';
import { openSession, type Session } from './session.ts';

let session: Session | undefined;

async function answer(request: Request): Promise<Answer['value']> {
  if (request.type === 'judge') return session?.judge(request.rows);
  session = await openSession(request.bytes, request.spec);
  return { signature: session.signature, textInputs: session.textInputs };
}

function explain(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /bad_alloc|failed to allocate/i.test(message)
    ? `The model needs over ${MODEL_LIMITS.memoryMb} MB of memory.`
    : message;
}

process.on('message', (request: Request) => {
  answer(request).then(
    (value) => process.send?.({ value } satisfies Answer),
    (error: unknown) => process.send?.({ error: explain(error) } satisfies Answer),
  );
});
process.on('disconnect', () => process.exit(0));
// Ctrl-C reaches the whole process group, and the parent may still be waiting for an answer.
process.on('SIGINT', () => undefined);

// A model that loops for ever keeps this thread from noticing that the parent is gone, so another thread watches.
const watchdog = `setInterval(() => process.ppid === ${process.ppid} || process.kill(process.pid, 'SIGKILL'), 1000)`;
new Worker(watchdog, { eval: true, execArgv: [] }).unref();
