import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { SERVICES } from '@orrery/routes';
import {
  ADMIN_PASSWORD,
  Api,
  findProgram,
  freePort,
  freshDatabase,
  mongoUri,
  nginx,
  SERVICE_TOKENS,
  startNginx,
  until,
  watch,
} from '@orrery/test-kit';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from './serve.fixture.ts';

// The load ends with the restarts, and at these bounds whatever happens.
const MOST_ROUNDS = 10_000;
const LONGEST_MS = 240_000;
const PAUSE_MS = 25;

const PROCESS = {
  format: 1,
  key: 'note',
  name: 'Note',
  form: { fields: [] },
  nodes: [
    { id: 'start', type: 'start' },
    { id: 'end', type: 'end' },
  ],
  edges: [{ from: 'start', to: 'end' }],
};

async function startTwoOfEach() {
  const ports = {};
  for (const name of SERVICES) ports[name] = [await freePort(), await freePort()];
  const proxy = await startNginx(ports);
  onTestFinished(proxy.stop);
  const brokerPort = await freePort();
  const broker = watch(spawn(findProgram('mosquitto'), ['-p', String(brokerPort)]));
  onTestFinished(async () => void (await broker.signal('SIGTERM')));

  const shared = {
    MONGODB_URI: mongoUri(),
    ORRERY_DATABASE: freshDatabase(),
    ORRERY_TRUST_PROXY: '127.0.0.1',
    ORRERY_PUBLIC_URL: proxy.url,
    ORRERY_ADMIN_URL: proxy.url,
    ORRERY_WORK_ORDERS_URL: proxy.url,
    ORRERY_HMI_URL: proxy.url,
    ORRERY_ADMIN_PASSWORD: ADMIN_PASSWORD,
    ORRERY_GATEWAY_TOKEN: SERVICE_TOKENS.gateway,
    ORRERY_WORK_ORDERS_TOKEN: SERVICE_TOKENS['work-orders'],
    ORRERY_HMI_TOKEN: SERVICE_TOKENS.hmi,
    MQTT_URL: `mqtt://127.0.0.1:${brokerPort}`,
    LOG_LEVEL: 'warn',
  };
  const instances = [];
  onTestFinished(async () => void (await Promise.all(instances.map(({ child }) => child.signal('SIGKILL')))));
  for (const name of ['admin', 'work-orders', 'hmi', 'gateway']) {
    // Both at once, so that they also race for the first start of their database.
    await Promise.all(
      ports[name].map(async (port) => {
        const start = () =>
          serve(['serve', name], { ...shared, PORT: String(port), ORRERY_SERVICE_TOKEN: SERVICE_TOKENS[name] });
        instances.push({ name, start, child: await start() });
      }),
    );
  }
  return { proxy, instances };
}

test('two instances of each service behind nginx restart in turn under load, and no request fails', async ({
  skip,
}) => {
  skip(nginx.missing || !findProgram('mosquitto'), 'needs nginx and mosquitto');
  const { proxy, instances } = await startTwoOfEach();
  const admin = await new Api(proxy.url).signIn('admin', ADMIN_PASSWORD);
  await admin.post('/api/work-orders/processes', PROCESS);
  await admin.post('/api/hmi/stations', { key: 'press', name: 'Press' });
  await admin.post('/api/admin/departments', { key: 'yard', name: 'Yard' });
  const [{ entry }] = (await admin.get('/api/admin/me')).apps;

  // nginx may repeat a read, but never a POST or a PATCH: those fail if a restart cuts a single connection.
  const numbers = [];
  const callers = [
    () => Promise.all([admin.get('/admin/system/principal'), admin.get(entry), admin.get('/api/admin/me')]),
    (round) => admin.patch('/api/admin/departments/yard', { name: `Yard ${round}` }),
    async () =>
      numbers.push((await admin.post('/api/work-orders/orders', { process: 'note', title: 'Note', data: {} })).number),
    (round) => admin.patch('/api/hmi/stations/press', { name: `Press ${round}` }),
    async () => expect((await admin.send('POST', '/api/stock/items', {})).status).toBe(404),
  ];
  const failures = [];
  const rounds = callers.map(() => 0);
  const deadline = Date.now() + LONGEST_MS;
  let restarting = true;
  onTestFinished(() => void (restarting = false));
  const load = callers.map(async (call, index) => {
    while (restarting && rounds[index] < MOST_ROUNDS && Date.now() < deadline) {
      await call(rounds[index]++).catch((error) => failures.push(error.message));
      await sleep(PAUSE_MS);
    }
  });

  for (const instance of instances) {
    const before = [...rounds];
    await until('every caller to go on', () => rounds.every((count, index) => count > before[index] + 2));
    expect((await instance.child.signal('SIGTERM')).code, `${instance.name} drains`).toBe(0);
    instance.child = await instance.start();
  }
  restarting = false;
  await Promise.all(load);

  expect(failures).toEqual([]);
  expect(new Set(numbers).size).toBe(rounds[2]);
  expect(proxy.log('error'), 'nginx met the stopped instances').toContain('Connection refused');
  expect(await admin.get('/healthz')).toEqual({ ok: true });
});
