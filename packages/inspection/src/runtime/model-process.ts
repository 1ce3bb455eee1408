import { fork } from 'node:child_process';
import type { InputRow } from '../models/inputs.ts';
import { MODEL_LIMITS, type ModelSpec } from '../models/spec.ts';
import type { Judgement } from '../models/verdict.ts';
import type { ModelFacts } from './session.ts';

export type Request = { type: 'load'; bytes: Uint8Array; spec: ModelSpec } | { type: 'judge'; rows: InputRow[] };
export type Answer = { value?: ModelFacts | Judgement[]; error?: string };

export interface ModelProcess extends ModelFacts {
  /** Call it again only once it has answered. */
  judge(rows: InputRow[]): Promise<Judgement[]>;
  close(): void;
}

/** The model is at fault, rather than the program that runs it. */
export class ModelFault extends Error {}

const WASM_PAGES_IN_MB = 16;

function startChild() {
  // A bundle has the child beside it, built from its own src/workers/model-runtime.ts.
  const fromSource = import.meta.url.endsWith('.ts');
  return fork(new URL(fromSource ? './child.ts' : './model-runtime.js', import.meta.url), {
    execArgv: [
      ...(fromSource ? ['--import', 'tsx'] : []),
      `--wasm-max-mem-pages=${MODEL_LIMITS.memoryMb * WASM_PAGES_IN_MB}`,
    ],
    // A model is a stranger's file, so its process gets none of the parent's secrets.
    env: {},
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
}

/** Loads a model in a process of its own, which has limited memory and is killed if an answer takes too long. */
export async function openModel(
  bytes: Uint8Array,
  spec: ModelSpec,
  limitSeconds = MODEL_LIMITS.seconds,
): Promise<ModelProcess> {
  const child = startChild();
  const close = () => void child.kill('SIGKILL');
  let settle: ((answer: Answer) => void) | undefined;
  const ended = { error: `The model's process ended. It may need more than its ${MODEL_LIMITS.memoryMb} MB.` };
  child.on('message', (answer: Answer) => settle?.(answer));
  child.on('exit', () => settle?.(ended));
  child.on('error', () => settle?.(ended));

  function ask<Value>(request: Request): Promise<Value> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        settle?.({ error: `The model did not answer within ${limitSeconds} s.` });
        close();
      }, limitSeconds * 1000);
      settle = ({ value, error }) => {
        clearTimeout(timer);
        if (error === undefined) resolve(value as Value);
        else reject(new ModelFault(error));
      };
      child.send(request);
    });
  }

  try {
    const facts = await ask<ModelFacts>({ type: 'load', bytes, spec });
    return { ...facts, judge: (rows) => ask({ type: 'judge', rows }), close };
  } catch (error) {
    close();
    throw error;
  }
}
