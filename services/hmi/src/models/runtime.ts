import type { ModelSpec } from '@orrery/inspection';
import { ModelFault, openModel, type ModelProcess } from '@orrery/inspection/runtime';
import { invalid, Problem, say } from '@orrery/service-kit';

const MOST_WAITING = 8;

let free: Promise<unknown> = Promise.resolve();
let waiting = 0;

/** Lends a model, loaded in a process of its own. One runs at a time, so uploads cannot crowd out the stations. */
export function withModel<Answer>(
  bytes: Buffer,
  spec: ModelSpec,
  use: (model: ModelProcess) => Answer | Promise<Answer>,
): Promise<Answer> {
  if (waiting >= MOST_WAITING) {
    const detail = say('Other models are being checked. Try again shortly.', '正在检查其他模型，请稍后重试。');
    throw new Problem(429, 'too-fast', detail, { retryAfter: 5 });
  }
  waiting += 1;
  const answer = free.then(async () => {
    let model: ModelProcess | undefined;
    try {
      model = await openModel(bytes, spec);
      return await use(model);
    } catch (error) {
      throw error instanceof ModelFault ? invalid('file', say(error.message, `模型无法使用：${error.message}`)) : error;
    } finally {
      model?.close();
      waiting -= 1;
    }
  });
  free = answer.catch(() => undefined);
  return answer;
}
