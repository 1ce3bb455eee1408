import { repeat, type Directory } from '@orrery/service-kit';
import { membersOf } from '@orrery/workflow';
import type { Engine } from '../engine.ts';
import { sweepUnusedFiles } from '../files/store.ts';
import { sendCommand } from '../orders/change.ts';
import { orders } from '../orders/model.ts';

/** How long a wake-up is put off while it is handled, and so how soon one that failed is tried again. */
const WAKE_LEASE_MS = 5000;
const LONGEST_RESCUE_PAUSE_MS = 600_000;

/** Fires timers and deadlines. Each is part of its order's state, so the swap that fires it can happen only once. */
async function wakeOrders(engine: Engine, isStopping: () => boolean): Promise<void> {
  while (!isStopping()) {
    const putOff = { $set: { wakeAt: new Date(Date.now() + WAKE_LEASE_MS).toISOString() } };
    const due = { wakeAt: { $lte: new Date().toISOString() } };
    const order = await orders().findOneAndUpdate(due, putOff, { sort: { wakeAt: 1 }, projection: { _id: 1 } });
    if (!order) return;
    await sendCommand(engine, order._id, { type: 'tick' });
  }
}

function candidatesWithNobody(directory: Directory): string[] {
  const kinds = { user: directory.people, role: directory.roles, department: directory.departments };
  return Object.entries(kinds)
    .flatMap(([kind, entries]) => [...entries.keys()].map((key) => `${kind}:${key}`))
    .filter((candidate) => membersOf(candidate, directory).length === 0);
}

/**
 * Hands the tasks of people who are gone, and of roles and departments that have emptied, to their fallback. A write
 * that was under way can open a task for them just afterwards, so each is looked up again, at intervals that double.
 */
function rescuer(engine: Engine, isStopping: () => boolean): () => Promise<void> {
  let revision = -1;
  let gone = new Map<string, { since: number; lookAt: number }>();
  return async () => {
    const directory = await engine.context.directory();
    const now = Date.now();
    if (directory.revision !== revision) {
      const watchOf = (candidate: string) => gone.get(candidate) ?? { since: now, lookAt: now };
      gone = new Map(candidatesWithNobody(directory).map((candidate) => [candidate, watchOf(candidate)]));
      revision = directory.revision;
    }
    const due = [...gone].filter(([, { lookAt }]) => lookAt <= now);
    if (due.length === 0) return;
    const tags = due.map(([candidate]) => `todo:${candidate}`);
    for await (const { _id } of orders().find({ tags: { $in: tags } }, { projection: { _id: 1 } })) {
      if (isStopping()) return;
      await sendCommand(engine, _id, { type: 'rescue' });
    }
    for (const [, watch] of due) watch.lookAt = now + Math.min(now - watch.since, LONGEST_RESCUE_PAUSE_MS);
  };
}

export function startUpkeep(engine: Engine): void {
  const { log, onStop } = engine.context;
  let stopping = false;
  const isStopping = () => stopping;
  const jobs = [
    repeat('Firing timers and deadlines', 500, log, () => wakeOrders(engine, isStopping)),
    repeat('Finding tasks that nobody can take', 1000, log, rescuer(engine, isStopping)),
    repeat('Removing unused uploads', 3_600_000, log, sweepUnusedFiles),
  ];
  onStop(() => {
    stopping = true;
    return Promise.all(jobs.map((job) => job.stop()));
  });
}
