// Lists, search, an order's page, the dashboard and the export, at 1,000,000 orders beside 100,000.
import { setTimeout as sleep } from 'node:timers/promises';
import { Api } from '@orrery/test-kit';
import { Client } from 'undici';
import { randomFrom, THINGS } from '../company/history.ts';
import { API, openCompany, type Company } from '../company/index.ts';
import { DEPARTMENTS, PEOPLE, signInAs } from '../company/people.ts';
import { inTurns, percentile, range, ROUNDS, timed } from '../figures.ts';
import { megabytesOf } from '../memory.ts';

const LARGE = Number(process.env.ORRERY_BENCH_ORDERS ?? 1_000_000);
const SMALL = LARGE / 10;
const [large, small] = [LARGE, SMALL].map((count) => count.toLocaleString('en'));
const beside = `At ${small}`;
const CALLS = 300;
const CARRIAGE_RETURN = 13;

async function open(company: Company, count: number) {
  const { service, db } = await company.withOrders(count);
  const client = new Client(service.url);
  const sample = db.collection('orders').aggregate([{ $sample: { size: 2000 } }, { $project: { _id: 1 } }]);
  const ids = (await sample.toArray()).map(({ _id }) => _id);
  async function get(who: Api, path: string) {
    const { statusCode, body } = await client.request({ method: 'GET', path: API + path, headers: who.headers });
    const text = await body.text();
    if (statusCode !== 200) throw new Error(`${path} answered ${statusCode}: ${text}`);
    return text;
  }
  return { count, service, db, ids, get, admin: new Api(service.url, company.admin.token) };
}
type Office = Awaited<ReturnType<typeof open>>;

/** The sizes take turns call by call, so that a pause of the machine falls on both. */
async function latencies(
  offices: Office[],
  calls: number,
  share: number,
  call: (office: Office, n: number) => Promise<number>,
) {
  let n = 0;
  const rounds = await inTurns({
    async both() {
      const times = offices.map((): number[] => []);
      for (const turn of range(calls)) {
        n += 1;
        for (const side of turn % 2 ? [0, 1] : [1, 0]) times[side]!.push(await call(offices[side]!, n));
      }
      return times.map((all) => percentile(all, share));
    },
  });
  return rounds.map(({ both }) => both);
}

/** Ends and reopens ten orders: others will have been at work since the dashboard was last looked at. */
async function work({ admin, db }: Office): Promise<void> {
  const open = db.collection('orders').find({ tags: 'status:open' }, { projection: { _id: 1 }, limit: 10 });
  await Promise.all(
    (await open.toArray()).map(async ({ _id }) => {
      await admin.post(`${API}/orders/${_id}/actions`, { action: 'terminate' });
      await admin.post(`${API}/orders/${_id}/actions`, { action: 'reopen' });
    }),
  );
}

/** The most memory that a newly started service takes while it exports every order. */
async function exportPeak({ service, admin, count }: Office): Promise<number> {
  await service.restart();
  const samples: number[] = [];
  let lines = 0;
  let reading = true;
  const watching = (async () => {
    for (; reading; await sleep(250)) samples.push(await megabytesOf(service));
  })();
  const answer = await fetch(admin.url(`${API}/orders/export?view=all`), { headers: admin.headers });
  for await (const chunk of answer.body!) {
    for (let at = -1; (at = chunk.indexOf(CARRIAGE_RETURN, at + 1)) >= 0;) lines += 1;
  }
  reading = false;
  await watching;
  if (lines !== count + 1) throw new Error(`The export of ${count} orders has ${lines} lines.`);
  return Math.max(...samples);
}

export default async function* scale() {
  const company = await openCompany();
  try {
    const { admin } = company;
    const offices = [await open(company, LARGE), await open(company, SMALL)];
    const handlers = await signInAs(admin, [...range(17), DEPARTMENTS, DEPARTMENTS + 10, DEPARTMENTS + 20]);
    const creators = await signInAs(
      admin,
      range(20).map((n) => PEOPLE - 1 - n ** 3),
    );
    const random = range(997).map(randomFrom(7));
    const pick = <Item>(items: Item[], n: number) => items[Math.floor(random[n % random.length]! * items.length)]!;
    const rooms = range(5000);
    const searches = (n: number) => [
      pick(THINGS, n),
      `${pick(THINGS, n).slice(0, 4)} ${pick(rooms, n + 1)}`,
      `WO-${n}`,
    ];

    const calls: Record<string, (office: Office, n: number) => Promise<unknown>> = {
      'the to-do list': ({ get }, n) => get(pick(handlers, n), '/orders?view=todo'),
      'the created list': ({ get }, n) => get(pick(creators, n), '/orders?view=created'),
      'the related list': ({ get }, n) => get(pick([...handlers, ...creators], n), '/orders?view=related'),
      'the list of all': ({ get }, n) => get(admin, `/orders?view=all&page=${1 + (n % 3)}`),
      search: ({ get }, n) => get(admin, `/orders?view=all&q=${encodeURIComponent(searches(n)[n % 3]!)}`),
      'opening an order': ({ get, ids }, n) => get(admin, `/orders/${ids[n % ids.length]}?definition=true`),
    };
    for (const [name, call] of Object.entries(calls)) {
      const rounds = await latencies(offices, CALLS, 0.95, (office, n) => timed(() => call(office, n)));
      yield { measure: `p95 of ${name}, at ${large} orders`, beside, unit: 'ms', target: { atMost: 1.5 }, rounds };
    }

    const twoWords = (n: number) => `/orders?view=all&q=${pick(THINGS, n).slice(0, 4)}+${100 + (n % 400)}`;
    yield {
      measure: `Search for two common words, at ${large} orders`,
      beside,
      unit: 'ms',
      rounds: await latencies(offices, 20, 0.5, ({ get }, n) => timed(() => get(admin, twoWords(n)))),
    };

    const dashboards = await latencies(offices, 10, 0.5, async (office) => {
      await work(office);
      return timed(async () => {
        if (!JSON.parse(await office.get(admin, '/stats')).complete) throw new Error('The figures are not complete.');
      });
    });
    yield {
      measure: `The dashboard, at ${large} orders`,
      beside,
      unit: 'ms',
      target: { atMost: 2 },
      rounds: dashboards,
    };

    const peaks = [];
    while (peaks.length < Math.min(ROUNDS, 3))
      peaks.push([await exportPeak(offices[0]!), await exportPeak(offices[1]!)]);
    yield {
      measure: `Memory while exporting ${large} orders`,
      beside: `Exporting ${small}`,
      unit: 'MB',
      target: { atMost: 1.2 },
      rounds: peaks,
    };
  } finally {
    await company.close();
  }
}
