// Makes orders with the real engine and stores them as the service does, but in bulk and on a clock of its own.
import type { Directory } from '@orrery/service-kit';
import { membersOf, openTasks, submit, transition, wakeAtOf, type Order, type Process } from '@orrery/workflow';
import { countOf } from '../../../services/work-orders/src/stats/tally.ts';
import { documentOf } from '../../../services/work-orders/src/orders/store.ts';
import { range } from '../figures.ts';
import { PEOPLE, personAt } from './people.ts';

export const HOUR = 3_600_000;

const VERBS = ['Replace', 'Order', 'Repair', 'Renew', 'Move', 'Inspect', 'Return', 'Hire'];
export const THINGS = 'laptop monitor licence printer forklift cabinet sensor scanner valve router'.split(' ');

export function randomFrom(seed: number): () => number {
  let state = seed;
  return () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
}

export interface Story {
  serial: number;
  process: Process;
  createdAt: number;
  /** Decisions that would come after this are yet to be made. */
  until: number;
  creator?: string;
}

export function storyteller(directory: Directory, seed: number) {
  const random = randomFrom(seed);
  const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)]!;
  const at = (time: number) => ({ now: new Date(time), directory });
  const accepted = (result): Order => {
    if (result.refusal) throw new Error(JSON.stringify(result.refusal));
    return result.order;
  };

  return ({ serial, process, createdAt, until, creator }: Story) => {
    // A few people make many orders, and most make few.
    const actor = directory.people.get(creator ?? personAt(PEOPLE - 1 - Math.floor(random() ** 2 * (PEOPLE - 300))))!;
    const id = range(3).map(() => (2 ** 32 * (1 + random())).toString(16).slice(1, 9));
    const submission = {
      id: id.join(''),
      actor,
      title: `${pick(VERBS)} the ${pick(THINGS)} in room ${Math.floor(random() * 5000)}`,
      priority: pick(['normal', 'normal', 'normal', 'normal', 'high', 'urgent'] as const),
      data: { amount: Math.round(random() * 10_000), reason: 'The old one no longer does what the team needs.' },
    };
    let order = accepted(submit(process, submission, at(createdAt)));

    for (let time = createdAt; order.status === 'open';) {
      // Most steps take hours, and one in thirty is left lying for months.
      time += (random() < 1 / 30 ? 3000 : 60) * random() ** 2 * HOUR;
      const wakeAt = Date.parse(wakeAtOf(order) ?? '');
      if (wakeAt < Math.min(time, until)) order = accepted(transition(process, order, { type: 'tick' }, at(wakeAt)));
      if (time >= until) break;
      const task = pick(openTasks(order));
      const actor = directory.people.get(pick(membersOf(task.candidates[0]!, directory)))!;
      const action = random() < 0.05 ? 'reject' : 'approve';
      order = accepted(transition(process, order, { type: 'act', action, actor, task: task.id }, at(time)));
    }

    const stored = { ...order, serial, process: { key: process.key, version: 1 }, revision: 1, requests: [] };
    return documentOf(stored, []);
  };
}

/** As a document is once the dashboard's totals have it. */
export const counted = (document: ReturnType<typeof documentOf>) => ({
  ...document,
  uncounted: undefined,
  counted: countOf(document),
});
