import { spawn } from 'node:child_process';
import { cleanEnvironment, ensureBuilt, until, watch } from '@orrery/test-kit';

/** Runs `orrery serve` as an init system would, with no channel to its parent, and waits until it listens. */
export async function serve(args, env) {
  const child = watch(
    spawn(process.execPath, [await ensureBuilt('deploy'), ...args], { env: { ...cleanEnvironment(), ...env } }),
  );
  await until(
    args.join(' '),
    async () => child.process.exitCode !== null || (await fetch(`http://127.0.0.1:${env.PORT}/livez`)).ok,
  );
  if (child.process.exitCode !== null) throw new Error((await child.ended).stderr);
  return child;
}
