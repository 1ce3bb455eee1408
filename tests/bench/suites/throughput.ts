// The to-do page and Approve at 32 connections: beside bare routes, and through nginx and the gateway.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { repositoryRoot, SERVICE_TOKENS, startNginx, startService, until } from '@orrery/test-kit';
import { candidatesFor } from '@orrery/workflow';
import { counted, storyteller } from '../company/history.ts';
import { API, openCompany } from '../company/index.ts';
import { DEPARTMENTS, personAt, signInAs } from '../company/people.ts';
import { PROCESSES } from '../company/processes.ts';
import { inTurns, range, timed } from '../figures.ts';
import { CONNECTIONS, load, type Call } from '../load.ts';

const ORDERS = Number(process.env.ORRERY_BENCH_ORDERS ?? 1_000_000) / 10;
const READ_MS = 2500;
const APPROVALS_EACH = 100;

function* figuresOf(measure: string, rounds, bare: string, atLeast: number) {
  const pairs = (ours: string, other: string) => rounds.map((round) => [round[ours], round[other]]);
  const unit = 'a second';
  const beside = 'Straight to the service';
  yield { measure, beside: bare, unit, target: { atLeast }, rounds: pairs('service', 'bare') };
  yield { measure: '… through nginx', beside, unit, target: { atLeast: 0.8 }, rounds: pairs('nginx', 'service') };
  yield {
    measure: '… through the gateway',
    beside,
    unit,
    target: { atLeast: 0.5 },
    rounds: pairs('gateway', 'service'),
  };
}

export default async function* throughput() {
  const company = await openCompany();
  const stops: (() => unknown)[] = [company.close];
  try {
    const { backend, directory, mongo } = company;
    const { service, db } = await company.withOrders(ORDERS, { anew: true });
    const orders = db.collection('orders');
    const leaders = await signInAs(company.admin, range(CONNECTIONS));

    const env = { ...process.env, MONGODB_URI: mongo.uri, DATABASE: db.databaseName };
    const bareProcess = fork(new URL('../bare-service.ts', import.meta.url), { env, execArgv: ['--import=tsx'] });
    stops.push(() => bareProcess.kill());
    const [bare] = await once(bareProcess, 'message');
    const gateway = await startService('gateway', {
      MONGODB_URI: '',
      ORRERY_ADMIN_URL: backend.adminService.url,
      ORRERY_WORK_ORDERS_URL: service.url,
      ORRERY_SERVICE_TOKEN: SERVICE_TOKENS.gateway,
      ORRERY_SHELL_DIR: path.join(repositoryRoot, 'shell/dist'),
    });
    stops.push(gateway.kill);
    const ports = { gateway: gateway.port, admin: backend.adminService.port, 'work-orders': service.port };
    const nginx = await startNginx({ ...ports, hmi: service.port });
    stops.push(nginx.stop);

    const sides = (run, real, bareCall) => ({
      service: () => run(service.url, real),
      bare: () => run(bare, bareCall),
      nginx: () => run(nginx.url, real),
      gateway: () => run(gateway.url, real),
    });

    const tell = storyteller(directory, 1);
    const travel = PROCESSES.find(({ key }) => key === 'travel')!;
    let serial = ORDERS;
    /** Gives each leader this many new orders, and returns their ids. */
    async function handOut(each: number): Promise<string[][]> {
      const now = Date.now();
      const piles = range(CONNECTIONS).map((leader) => {
        const story = { process: travel, createdAt: now, until: now, creator: personAt(leader + 5 * DEPARTMENTS) };
        return range(each).map(() => counted(tell({ ...story, serial: (serial += 1) })));
      });
      await orders.insertMany(piles.flat());
      return piles.map((pile) => pile.map(({ _id }) => _id));
    }

    await handOut(50);
    const tags = leaders.map(({ username }) =>
      candidatesFor(directory.people.get(username)!).map((one) => `todo:${one}`),
    );
    async function read(url: string, pathFor: (leader: number) => string): Promise<number> {
      const start = performance.now();
      const answered = await load(url, (n) =>
        performance.now() - start < READ_MS
          ? { method: 'GET', path: pathFor(n), headers: leaders[n]!.headers }
          : undefined,
      );
      return (answered * 1000) / (performance.now() - start);
    }
    const pages = await inTurns(
      sides(
        read,
        () => `${API}/orders?view=todo`,
        (n) => `/todo?tags=${tags[n]}`,
      ),
    );
    yield* figuresOf('To-do page of 20', pages, 'A bare route with the same queries', 0.7);

    async function approve(url: string, pathFor: (id: string) => string): Promise<number> {
      const piles = await handOut(APPROVALS_EACH);
      const call = (n: number, id?: string): Call | undefined => {
        const headers = { ...leaders[n]!.headers, 'content-type': 'application/json' };
        return id ? { method: 'POST', path: pathFor(id), headers, body: '{"action":"approve"}' } : undefined;
      };
      // Each approval notifies the next handler afterwards. The clock runs until that is done too.
      const ms = await timed(async () => {
        await load(url, (n) => call(n, piles[n]!.pop()));
        await until('the effects', async () => !(await orders.findOne({ 'effects.kind': 'notification' })));
      });
      return (CONNECTIONS * APPROVALS_EACH * 1000) / ms;
    }
    const approvals = await inTurns(
      sides(
        approve,
        (id) => `${API}/orders/${id}/actions`,
        (id) => `/approve/${id}`,
      ),
    );
    yield* figuresOf('Approve, and notify', approvals, 'A bare read and conditional write', 0.5);
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
}
