import { setTimeout as sleep } from 'node:timers/promises';
import { installation } from '../installation.ts';
import type { StartOptions } from './command.ts';
import { Portal, type Started } from './portal.ts';
import { welcome } from './welcome.ts';

/** Runs a portal as this process, until a signal ends it. */
export async function runPortal(options: StartOptions, parts = installation): Promise<Portal> {
  const portal = new Portal(options, parts);
  let ending: Promise<never> | undefined;
  const end = (failure?: string) =>
    (ending ??= (async () => {
      if (failure) console.error(`orrery: ${failure}`);
      await portal.stop();
      process.exit(failure ? 1 : 0);
    })());
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void end());

  // Ctrl-C reaches the children too. If one of them ends first, that is not a failure to report.
  const fail = (failure: string) => sleep(100).then(() => end(failure));

  const started = await portal.start().catch((error: Error) => fail(error.message));
  const { mongo } = started;
  void mongo?.exited.then((code) => fail(`MongoDB ended with ${code}. Its log is ${mongo.logFile}.`));
  await announce(started, options);
  return portal;
}

async function announce(started: Started, { demo = false }: StartOptions): Promise<void> {
  console.log(welcome(started, demo));
  if (started.folder.state.firstStart) {
    started.folder.state.firstStart = undefined;
    await started.folder.save();
  }
  process.send?.({ ready: true, ports: started.ports });
}
