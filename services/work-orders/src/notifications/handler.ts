import { titleIn } from '@orrery/access';
import type { Directory } from '@orrery/service-kit';
import { graphOf, membersOf, nameOf, splitCandidate, userKey, type NotificationEffect } from '@orrery/workflow';
import type { mongo } from 'mongoose';
import type { EffectHandler } from '../effects/worker.ts';
import type { Engine } from '../engine.ts';
import { numberOf, type StoredOrder } from '../orders/model.ts';
import { loadOrder } from '../orders/store.ts';
import { nameOfPerson } from '../orders/view.ts';
import { together } from '../records/together.ts';
import { pageLink, type Mailer } from './mail.ts';
import { channels, notifications, type Notification } from './model.ts';
import type { Outbox } from './outbox.ts';
import type { Signals } from './signals.ts';
import { headline, type News } from './wording.ts';

/** Whoever stands in for a handler hears of these too. */
const ABOUT_TASKS = ['assigned', 'urged', 'reminded', 'overdue'];
const MOST_NAMED = 5;
const DUPLICATE_KEY = 11000;

async function readersOf(engine: Engine, effect: NotificationEffect, order: StoredOrder, directory: Directory) {
  const usernames = new Set(effect.to.flatMap((candidate) => membersOf(candidate, directory)));
  const standIns = ABOUT_TASKS.includes(effect.event) ? await engine.delegations(0) : [];
  for (const username of new Set(standIns.map(({ to }) => to))) {
    const { actsFor = [] } = (await engine.actorOf({ username, roles: [] }))(order.process.key);
    if (actsFor.some((absent) => effect.to.includes(userKey(absent)))) usernames.add(username);
  }
  usernames.delete(effect.actor);
  return [...usernames].flatMap((username) => directory.people.get(username) ?? []).filter(({ active }) => active);
}

function namesOf(candidates: string[], { people, roles, departments }: Directory): string {
  const names = candidates.slice(0, MOST_NAMED).map((candidate) => {
    const [kind, key] = splitCandidate(candidate);
    return (kind === 'user' ? people : kind === 'role' ? roles : departments).get(key)?.name ?? key;
  });
  return names.join(', ') + (candidates.length > MOST_NAMED ? '…' : '');
}

/** One that an earlier run has stored stays as it is. */
const store = together(async (all: Notification[]) => {
  try {
    await notifications().insertMany(all, { ordered: false });
  } catch (error) {
    const { writeErrors = [], result } = error as Partial<mongo.MongoBulkWriteError>;
    const refusals = [writeErrors].flat();
    const onlyDoubles = refusals.length > 0 && refusals.every(({ code }) => code === DUPLICATE_KEY);
    if (!onlyDoubles || result?.getWriteConcernError()) throw error;
  }
});

interface Means {
  signals: Signals;
  outbox: Outbox;
  mailer: Mailer;
}

export function notificationHandler(engine: Engine, { signals, outbox, mailer }: Means): EffectHandler<'notification'> {
  return async (effect, run) => {
    const { id, event, status, node, comment } = effect;
    // The change itself has just brought this instance's directory up to date.
    const [order, directory] = await Promise.all([
      run.state ?? loadOrder(run.order),
      engine.context.directory({ fresh: !run.state }),
    ]);
    const process = await engine.versions.get(order.process);
    const step = node ? nameOf(graphOf(process).node(node)) : '';
    const news: News = { event, status, step, actor: nameOfPerson(effect.actor, order, directory) };
    const readers = await readersOf(engine, effect, order, directory);

    const about = { order: order.id, number: numberOf(order), title: order.title, ...(comment && { comment }) };
    const notification = { ...about, event, at: run.createdAt, read: false, text: headline(news) };
    await Promise.all(readers.map(({ username }) => store({ _id: `${id}:${username}`, username, ...notification })));
    signals.inboxChanged(readers.map(({ username }) => username));

    if (process.notify?.email !== false) {
      const letter = { id, order, comment, headline: notification.text };
      for (const reader of readers) await mailer.toPerson(reader, letter);
      const isForGuest = (event === 'commented' || event === 'ended') && effect.actor !== order.creator;
      if (isForGuest) await mailer.toGuest(letter);
    }

    const keys = process.notify?.channels ?? [];
    const listening =
      keys.length > 0
        ? await channels()
            .find({ _id: { $in: keys }, events: event })
            .toArray()
        : [];
    for (const { _id: channel, language } of listening) {
      // A group holds people who may not see the order, so it gets no comment.
      const lines = [
        `[Orrery] ${about.number} ${order.title}`,
        `${titleIn(process.name, language)} · ${titleIn(headline(news, namesOf(effect.to, directory)), language)}`,
        pageLink(engine.context, `order/${order.id}`),
      ];
      await outbox.add(`${id}:chat:${channel}`, { via: 'chat', channel, text: lines.filter(Boolean).join('\n') });
    }
  };
}
