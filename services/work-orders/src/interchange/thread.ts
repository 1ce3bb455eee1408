import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Problem } from '@orrery/service-kit';
import { say } from '@orrery/tables';
import type { Outcome, Uploads } from './convert.ts';

const LIMITS = { waiting: 8, seconds: 45, memoryMb: 512 };

let free: Promise<unknown> = Promise.resolve();
let waiting = 0;

async function convertInThread(uploads: Uploads): Promise<Outcome> {
  // Built from src/workers/convert.ts, beside the service's bundle.
  const worker = new Worker(new URL('./convert.js', import.meta.url), {
    workerData: uploads,
    resourceLimits: { maxOldGenerationSizeMb: LIMITS.memoryMb },
  });
  try {
    const [outcome] = await once(worker, 'message', { signal: AbortSignal.timeout(LIMITS.seconds * 1000) });
    return outcome as Outcome;
  } catch (error) {
    const { code } = error as { code?: string };
    if (code !== 'ABORT_ERR' && code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    const message = say(
      `Converting it takes over ${LIMITS.seconds} s or ${LIMITS.memoryMb} MB. Export just the one process.`,
      `转换超过 ${LIMITS.seconds} 秒或 ${LIMITS.memoryMb} MB。请只导出所需的流程。`,
    );
    return { refusal: { code: 'too-large', path: 'file', message } };
  } finally {
    await worker.terminate();
  }
}

/** A large file takes seconds to read, so each gets a thread of its own, one after another, while orders go on. */
export function convertAside(uploads: Uploads): Promise<Outcome> {
  if (waiting >= LIMITS.waiting) {
    const detail = say('Other files are being converted. Try again shortly.', '正在转换其他文件，请稍后重试。');
    throw new Problem(429, 'too-fast', detail, { retryAfter: 5 });
  }
  waiting += 1;
  const outcome = free.then(() => convertInThread(uploads)).finally(() => (waiting -= 1));
  free = outcome.catch(() => undefined);
  return outcome;
}
