import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import {
  Api,
  freePort,
  freshDatabase,
  mongoUri,
  orrery,
  scratchFolder,
  spawnOrrery,
  startPortal,
  until,
} from '@orrery/test-kit';
import { expect, onTestFinished, test } from 'vitest';
import { family, survivors, untilGone } from './processes.fixture.ts';

async function running(options?) {
  const portal = await startPortal(options);
  onTestFinished(portal.stop);
  return portal;
}

/** With no password given. */
async function spawnStart(data, ...flags) {
  const child = await spawnOrrery(['start', '--port', '0', '--data', data, ...flags]);
  onTestFinished(async () => void (await child.signal('SIGTERM')));
  return child;
}

async function welcomeOf(child) {
  await until('the welcome', () => child.output().includes('Ctrl-C') || child.process.exitCode !== null, 200_000);
  expect(child.output()).toContain('Orrery is ready');
  const [url, password] = [/ready at (\S+)/, /Password: +(.*?)( {2}|$)/m].map((line) => line.exec(child.output())![1]);
  return { api: new Api(url), password };
}

const stateIn = (data) => JSON.parse(readFileSync(path.join(data, 'portal.json'), 'utf8'));

test('a portal restarts a crashed service, recovers from kill -9 with its data, and leaves no process', async () => {
  const first = await running();
  await first.admin.createRole([], 'kept');
  const processes = family(first.process.pid);
  expect(processes.filter(({ command }) => /mongod|services\//.test(command))).toHaveLength(5);
  expect(new Set(processes.map(({ group }) => group)).size).toBe(1);

  process.kill(processes.find(({ command }) => command.includes('services/admin/')).pid, 'SIGKILL');
  await until('the report', () => first.output().includes('admin ended with SIGKILL; starting it again.'));
  await until('ADMIN to be back', () => first.admin.get('/api/admin/me'));

  const second = await orrery(['start', '--port', '0', '--data', first.data]);
  expect(second).toMatchObject({
    code: 1,
    stderr: `orrery: The data folder ${first.data} is in use by another Orrery. Stop it, or choose another with --data.\n`,
  });

  const { mqttPort } = stateIn(first.data);
  const killed = family(first.process.pid);
  first.process.kill('SIGKILL');
  const again = await running({ data: first.data, port: first.port });
  await untilGone(killed);
  expect((await again.admin.get('/api/admin/roles')).items.map(({ key }) => key)).toContain('kept');
  expect(stateIn(first.data).mqttPort).toBe(mqttPort);

  const last = family(again.process.pid);
  expect(await again.signal('SIGINT')).toMatchObject({ code: 0, stderr: '' });
  expect(survivors(last)).toEqual([]);
});

test('a first start that is killed while it loads the demo finishes the next time, and shows the password', async () => {
  const data = scratchFolder();
  const interrupted = await spawnStart(data, '--demo');
  await until('the company', () => stateIn(data).firstStart.loaded.includes('company'), 200_000);
  for (const { pid } of family(interrupted.process.pid)) process.kill(pid, 'SIGKILL');
  await interrupted.ended;
  // As if it had been killed just before it noted that part as loaded.
  const state = stateIn(data);
  writeFileSync(
    path.join(data, 'portal.json'),
    JSON.stringify({ ...state, firstStart: { ...state.firstStart, loaded: [] } }),
  );

  const resumed = await spawnStart(data);
  const { api, password } = await welcomeOf(resumed);
  const offered = [...resumed.output().matchAll(/^ {2}(?:Sign in:| {8}) {3}(\w+)/gm)].map(([, username]) => username);
  expect(offered).toEqual(['admin', 'ada', 'lena', 'fiona', 'omar', 'hana']);
  for (const username of offered) {
    const { apps } = await (await api.signIn(username, password)).get('/api/admin/me');
    expect(apps.length, `apps of ${username}`).toBeGreaterThan(0);
  }
  const admin = await api.signIn('admin', password);
  expect((await admin.get('/api/admin/users')).total).toBe(13);
  expect((await admin.get('/api/admin/departments')).items).toContainEqual(
    expect.objectContaining({ key: 'engineering', leader: 'lena', hrbp: 'hana' }),
  );
  expect(resumed.output()).toMatch(/embedded MongoDB \d+\.\d+\.\d+.*in production set MONGODB_URI/);
});

test('a real portal shows its generated password once, keeps no copy, and never gets the demo later', async () => {
  const data = scratchFolder();
  const first = await spawnStart(data);
  const { password } = await welcomeOf(first);
  await first.signal('SIGTERM');
  expect(JSON.stringify(stateIn(data))).not.toContain(password);

  const second = await spawnStart(data, '--demo');
  const { api } = await welcomeOf(second);
  expect(second.output()).not.toContain(password);
  expect(second.output()).toContain('not loaded, because this portal already had data');
  expect((await (await api.signIn('admin', password)).get('/api/admin/users')).total).toBe(1);
});

test('with MONGODB_URI no mongod runs, and a refused password can be put right', async () => {
  const data = scratchFolder();
  const env = { MONGODB_URI: mongoUri(), ORRERY_DATABASE: freshDatabase() };
  const refused = await orrery(['start', '--port', '0', '--data', data], {
    env: { ...env, ORRERY_ADMIN_PASSWORD: 'short' },
  });
  expect(refused).toMatchObject({
    code: 1,
    stderr: 'orrery: ORRERY_ADMIN_PASSWORD must have at least 8 characters.\n',
  });

  const portal = await running({ data, env });
  expect((await portal.anonymous.send('GET', '/healthz')).status).toBe(200);
  expect(existsSync(path.join(data, 'mongo'))).toBe(false);
  expect(portal.output()).not.toContain(portal.password);
  expect(portal.output()).not.toContain(new URL(mongoUri()).password);
});

test('what stands in the way of a start is one line', async () => {
  const taken = await freePort();
  const squatter = createServer().listen(taken, '127.0.0.1');
  await once(squatter, 'listening');
  onTestFinished(() => void squatter.close());
  const file = path.join(scratchFolder(), 'file');
  writeFileSync(file, '');

  for (const [flags, line] of [
    [['--port', taken], `Port ${taken} is already in use. Choose another with --port.`],
    [['--mqtt-port', taken], `Port ${taken} is already in use. Choose another with --mqtt-port.`],
    [['--data', file], `${file} cannot be the data folder: a file is in the way.`],
  ]) {
    const outcome = await orrery(['start', '--port', '0', '--data', scratchFolder(), ...flags.map(String)]);
    expect(outcome).toEqual({ code: 1, stdout: '', stderr: `orrery: ${line}\n` });
  }
});

test('serve names the settings that it lacks', async () => {
  expect(await orrery(['serve', 'admin'])).toMatchObject({ code: 1, stderr: 'admin: MONGODB_URI: is not set\n' });
  expect((await orrery(['serve', 'stock'])).stderr).toContain('gateway, admin, work-orders, hmi');
});
