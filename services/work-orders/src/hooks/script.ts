import { spawn } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Call, Hook } from './model.ts';
import { ferryArgument, type Payload } from './payload.ts';

const MOST_OUTPUT_MB = 1;

/**
 * A script leads a process group of its own, so that whatever it starts can be ended with it. This fixed line ends
 * the group when descriptor 3 closes, as it does even if the service is killed. `"$@"` is passed on, never parsed.
 */
const LIFELINE = '(read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 & exec "$@" 3<&-';

function interpreterOf(kind: Hook['kind'], script: string): string[] {
  if (kind === 'python') return ['python3', '-I', '-u', '-X', 'utf8'];
  return [/^#!.*\bbash\b/.test(script) ? 'bash' : 'sh'];
}

function supervise(command: string[], folder: string, input: string, seconds: number, signal?: AbortSignal) {
  signal?.throwIfAborted();
  const child = spawn('/bin/sh', ['-c', LIFELINE, 'hook', ...command], {
    cwd: folder,
    env: { PATH: process.env.PATH, HOME: folder, TMPDIR: folder, LANG: 'C.UTF-8' },
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    detached: true,
  });
  const written = { all: [] as Buffer[], stdout: [] as Buffer[], size: 0 };
  let error: string | undefined;

  function stop(reason: string): void {
    error ??= reason;
    child.kill('SIGKILL');
    for (const stream of child.stdio) stream?.destroy();
  }
  function keep(chunk: Buffer): void {
    written.all.push(chunk);
    written.size += chunk.length;
    if (written.size > MOST_OUTPUT_MB * 1024 * 1024) stop(`Stopped: it wrote more than ${MOST_OUTPUT_MB} MB.`);
  }
  const timer = setTimeout(() => stop(`Stopped: it ran for more than ${seconds} s.`), seconds * 1000);
  const interrupt = () => stop('Stopped with the service.');
  signal?.addEventListener('abort', interrupt);

  child.stdout.on('data', keep).on('data', (chunk: Buffer) => written.stdout.push(chunk));
  child.stderr.on('data', keep);
  // A script need not read its input.
  child.stdin.on('error', () => undefined).end(input);
  child.on('error', (failure) => stop(failure.message));
  child.on('exit', () => child.stdio[3]?.destroy());

  return new Promise<Call>((resolve) => {
    child.on('close', (code, killedBy) => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', interrupt);
      if (code !== 0) error ??= killedBy ? `It was ended by ${killedBy}.` : `It exited with ${code}.`;
      const answer = Buffer.concat(written.stdout).toString().trimEnd().split('\n').at(-1);
      resolve({ code: code ?? undefined, error, output: Buffer.concat(written.all).toString(), answer });
    });
  });
}

/** Runs a script in an empty folder, with the payload on its standard input and none of the service's environment. */
export async function runScript(hook: Hook, payload: Payload, signal?: AbortSignal): Promise<Call> {
  const script = (hook.script ?? '').replace(/^\ufeff/, '').replaceAll('\r\n', '\n');
  const folder = await mkdtemp(join(tmpdir(), 'orrery-hook-'));
  try {
    const file = hook.kind === 'python' ? 'hook.py' : 'hook.sh';
    await writeFile(join(folder, file), script);
    const command = [
      ...interpreterOf(hook.kind, script),
      file,
      ...(hook.ferryArgument ? [ferryArgument(payload)] : []),
    ];
    return await supervise(command, folder, `${JSON.stringify(payload)}\n`, hook.timeoutSeconds, signal);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
  }
}
