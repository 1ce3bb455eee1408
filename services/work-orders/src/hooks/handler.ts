import { LIMITS, type HookEffect } from '@orrery/workflow';
import { z } from 'zod';
import type { EffectHandler, EffectRun } from '../effects/worker.ts';
import type { Engine } from '../engine.ts';
import { sendCommand } from '../orders/change.ts';
import { numberOf } from '../orders/model.ts';
import { valuesSchema } from '../orders/schemas.ts';
import { loadOrder } from '../orders/store.ts';
import { attemptHook } from './call.ts';
import { hookRuns, hooks, type HookRun } from './model.ts';
import { payloadOf } from './payload.ts';

/** Keeps a run inside one document, however often it is tried again by hand. */
const ATTEMPTS_KEPT = 100;

const resultSchema = z.object({
  data: valuesSchema.optional().catch(undefined),
  comment: z
    .string()
    .transform((text) => text.slice(0, LIMITS.comment))
    .optional()
    .catch(undefined),
});

/** An answer that is no JSON object sets nothing. */
function resultOf(answer = ''): z.infer<typeof resultSchema> {
  try {
    return resultSchema.parse(JSON.parse(answer));
  } catch {
    return {};
  }
}

export function hookHandler(engine: Engine): EffectHandler<'hook'> {
  async function attemptOnce(effect: HookEffect, run: EffectRun): Promise<Pick<HookRun, 'status' | 'answer'>> {
    const [order, hook] = await Promise.all([loadOrder(run.order), hooks().findOne({ _id: effect.hook })]);
    const payload = payloadOf(effect, order, run.createdAt);
    const { attempt, answer = '' } = await attemptHook(hook, payload, engine.context.settings, run.signal);
    if (!attempt.ok) run.signal.throwIfAborted();

    const status = attempt.ok ? 'succeeded' : run.attempt <= (hook?.retries ?? 0) ? 'retrying' : 'failed';
    const state = { status, ...(attempt.ok && effect.event === 'node' && { answer }) } as const;
    const about = { hook: effect.hook, effect, order: { id: order.id, number: numberOf(order) } };
    await hookRuns().updateOne(
      { _id: effect.id },
      {
        $set: state,
        $setOnInsert: { ...about, createdAt: run.createdAt.toISOString() },
        $push: { attempts: { $each: [attempt], $slice: -ATTEMPTS_KEPT } },
      },
      { upsert: true },
    );
    return state;
  }

  /** If the form refuses the result, the run has failed after all, and can be tried again. */
  async function finishStep({ id, visit, node }: HookEffect, order: string, ok: boolean, answer?: string) {
    const { history, revision } = await loadOrder(order);
    const after = await sendCommand(engine, order, { type: 'hookDone', visit, ok, ...resultOf(answer) });
    const added = after.revision === revision ? [] : after.history.slice(history.length);
    const entry = added.find((one) => one.action === 'hook' && one.node === node);
    if (!ok || entry?.outcome !== 'error') return;
    const last = `attempts.${((await hookRuns().findOne({ _id: id }))?.attempts.length ?? 1) - 1}`;
    const refused = { [`${last}.ok`]: false, [`${last}.error`]: `The form refused its result. ${entry.comment}` };
    await hookRuns().updateOne({ _id: id }, { $set: { status: 'failed', ...refused }, $unset: { answer: true } });
  }

  return async (effect, run) => {
    const done = await hookRuns().findOne({ _id: effect.id, status: 'succeeded' }, { projection: { attempts: 0 } });
    const { status, answer } = done ?? (await attemptOnce(effect, run));
    if (status === 'retrying') throw new Error(`The hook "${effect.hook}" failed.`);
    if (effect.event === 'node') await finishStep(effect, run.order, status === 'succeeded', answer);
  };
}
