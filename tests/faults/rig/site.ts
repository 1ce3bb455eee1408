import { setTimeout as sleep } from 'node:timers/promises';
import { draw, to } from '@orrery/workflow/fixtures';
import { afterAll, beforeAll, beforeEach, expect } from 'vitest';
import { check, type Evidence } from './checker.ts';
import { portalParts, startServices } from './portal.ts';
import { startHookReceiver, startMailReceiver } from './receivers.ts';
import { note } from './round.ts';

const API = '/api/work-orders';
const SETTLED_WITHIN_MS = 120_000;

// One person signs both steps, so an approval that was applied twice would pass the second step too.
const PURCHASE = draw(['start > first > second > wait > sub > end'], {
  key: 'purchase',
  nodes: {
    first: to('signer'),
    second: { ...to('signer'), hooks: { leave: ['signed'] } },
    wait: { type: 'timer', hours: 0.5 / 3600 },
    sub: { type: 'subprocess', process: 'delivery' },
  },
});
const DELIVERY = draw(['start > book > end'], {
  key: 'delivery',
  nodes: { book: { type: 'hook', hook: 'book' } },
  notify: { email: false },
});

async function open<Database extends { uri: string; end(): unknown }>(
  startDatabase: () => Promise<Database>,
  instances: number,
  atEnd,
) {
  const [database, hooks, mail] = await Promise.all([startDatabase(), startHookReceiver(), startMailReceiver()]);
  for (const part of [database, hooks, mail]) atEnd(part.end);
  const settings = {
    MONGODB_URI: database.uri,
    ORRERY_WEBHOOK_ALLOW: '127.0.0.1',
    ORRERY_SMTP_URL: mail.url,
    ORRERY_MAIL_FROM: 'desk@portal.test',
  };
  const portal = await startServices(instances, settings, atEnd);
  const { admin } = portal;
  const creator = await admin.createUser({ username: 'creator', email: 'creator@portal.test', roles: ['employee'] });
  const signer = await admin.createUser({ username: 'signer', roles: ['employee'] });
  for (const key of ['signed', 'book'])
    await admin.post(`${API}/hooks`, { key, name: key, kind: 'webhook', url: hooks.url, timeoutSeconds: 600 });
  for (const process of [DELIVERY, PURCHASE]) await admin.post(`${API}/processes`, process);

  const evidence: Evidence = { acknowledged: [], calls: hooks.calls, mails: mail.mails };
  const findFaults = () => check(database.uri, 'faults_work-orders', evidence);

  /** Gives the effects their time, and fails with whatever the checker then still finds. */
  async function expectAllKept(): Promise<void> {
    const deadline = Date.now() + SETTLED_WITHIN_MS;
    let faults = await findFaults();
    for (; faults.length > 0 && Date.now() < deadline; faults = await findFaults()) await sleep(500);
    expect(faults.slice(0, 20)).toEqual([]);
    const approvals = evidence.acknowledged.flatMap((order) => order.approvals).length;
    const repeats = (list) => `${list.length} (${list.length - new Set(list.map(({ id }) => id)).size} repeated)`;
    const received = `webhooks ${repeats(hooks.calls)}, mails ${repeats(mail.mails)}`;
    note(`Checked so far: orders ${evidence.acknowledged.length}, approvals ${approvals}, ${received}`);
  }

  return { ...portal, database, hooks, mail, creator, signer, evidence, findFaults, expectAllKept };
}

export type Site = Awaited<ReturnType<typeof open>>;

/** A database, a portal on it, and the servers that its effects reach, for the tests of one file. */
export function useSite<Database extends { uri: string; end(): unknown }>(
  startDatabase: () => Promise<Database>,
  { instances = 1 } = {},
) {
  const site = {} as Awaited<ReturnType<typeof open<Database>>>;
  const ends: (() => unknown)[] = [];
  beforeAll(async () => {
    if (!portalParts.missing) Object.assign(site, await open(startDatabase, instances, (end) => ends.push(end)));
  });
  beforeEach(({ skip }) => skip(portalParts.missing, portalParts.skipReason));
  afterAll(() => Promise.all(ends.map((end) => end())));
  return site;
}
