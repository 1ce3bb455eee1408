import { titleIn } from '@orrery/access';
import { Problem } from '@orrery/service-kit';
import { filesIn, LIMITS, type SubprocessEffect } from '@orrery/workflow';
import type { Engine } from '../engine.ts';
import { sendCommand } from '../orders/change.ts';
import { createOrder } from '../orders/create.ts';
import type { StoredOrder } from '../orders/model.ts';
import { findOrder, loadOrder } from '../orders/store.ts';
import { noSuchProcess } from '../processes/versions.ts';
import type { EffectHandler } from './worker.ts';

type Start = Extract<SubprocessEffect, { event: 'start' }>;

const waitsFor = (parent: StoredOrder, visit: number) => parent.steps.some((step) => step.visit === visit);

export function subprocessHandler(engine: Engine): EffectHandler<'subprocess'> {
  const filesOf = async (order: StoredOrder) =>
    filesIn((await engine.versions.get(order.process)).form.fields, order.data);

  async function stop(child: string): Promise<void> {
    if (await findOrder(child)) await sendCommand(engine, child, { type: 'stop' });
  }

  async function createChild(parent: StoredOrder, { child: id, visit, process: key, data }: Start): Promise<void> {
    const { title, priority, creator: username, department, guest } = parent;
    const depth = (parent.parent?.depth ?? 0) + 1;
    const child = {
      id,
      title,
      priority,
      data,
      guest,
      actor: { username, department },
      parent: { id: parent.id, visit, depth },
    };
    await createOrder(engine, { ...child, knownFiles: await filesOf(parent) }, async () => {
      if (depth > LIMITS.subprocessDepth)
        throw new Problem(400, 'too-deep', `Sub-processes nest at most ${LIMITS.subprocessDepth} levels deep.`);
      // Retiring a process stops new orders, not those that an open order needs.
      const latest = await engine.versions.latest(key);
      if (!latest) throw noSuchProcess(key);
      return { process: latest.process, version: latest.head.version };
    });
  }

  async function start(order: string, effect: Start): Promise<void> {
    const { visit, child } = effect;
    const parent = await loadOrder(order);
    try {
      if (waitsFor(parent, visit)) await createChild(parent, effect);
    } catch (error) {
      if (!(error instanceof Problem) || error.status >= 500) throw error;
      await sendCommand(engine, order, {
        type: 'childDone',
        visit,
        status: 'failed',
        comment: titleIn(error.detail, 'en'),
      });
    }
    // The step may have been cancelled meanwhile, and its `stop` have found no child yet.
    if (!waitsFor(await loadOrder(order), visit)) await stop(child);
  }

  return async (effect, { order }) => {
    switch (effect.event) {
      case 'start':
        return start(order, effect);
      case 'stop':
        return stop(effect.child);
      case 'ended': {
        const child = await loadOrder(order);
        if (child.status === 'open') return;
        const command = { type: 'childDone', visit: effect.visit, status: child.status, data: child.data } as const;
        await sendCommand(engine, effect.parent, command, { known: await filesOf(child) });
      }
    }
  };
}
