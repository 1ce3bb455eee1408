import { readTable } from '@orrery/tables';
import { freePort, startBackend, until } from '@orrery/test-kit';
import mqtt from 'mqtt';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addStation, connectStation, HMI, onlineStation, PATIENT } from '../plant.fixture.ts';

let backend, admin, service;
beforeAll(async () => {
  backend = await startBackend();
  ({ admin } = backend);
  service = await backend.start('hmi', { ...PATIENT, ORRERY_MQTT_PORT: String(await freePort()) });
});
afterAll(() => backend?.stop());

const press = (station, command, as = admin, more = {}) =>
  as.send('POST', `${station.path}/commands`, { command, ...more });
const refusal = (code) => ({ status: 409, body: { code } });

describe('commands', () => {
  test('a station that speaks only the contract runs, and the report says who gave each command', async () => {
    const station = await onlineStation(admin);
    const operator = await admin.createUser({ grants: ['HMI:006'] });
    expect(await press(station, 'pause')).toMatchObject(refusal('not-valid-now'));
    const run = await station.command('start', { batch: '=B-7' });
    expect(station.device.commands).toMatchObject([
      { id: expect.any(String), command: 'start', run, expiresAt: expect.any(String) },
    ]);
    await station.device.inspect(run, 'ppfp');
    expect(await station.view()).toMatchObject({
      online: true,
      state: 'running',
      run: { id: run, inspected: 4, failed: 1, yield: 0.75 },
    });

    expect((await press(station, 'pause', operator)).status).toBe(202);
    await station.shows('paused', ({ state }) => state === 'paused');
    await station.command('continue');
    await station.command('end');
    const report = await until('the end', async () =>
      [await admin.get(`${HMI}/runs/${run}`)].find(({ status }) => status === 'ended'),
    );
    expect(report.defects).toEqual([{ label: 'scratch', count: 1 }]);
    expect(report.commands.map(({ command, by }) => `${command} ${by.username}`)).toEqual([
      'start admin',
      `pause ${operator.username}`,
      'continue admin',
      'end admin',
    ]);

    const csv = await admin.get(`${HMI}/runs/${run}/export`);
    expect(csv).toContain(",'=B-7,");
    expect((await readTable(Buffer.from(csv))).rows.map(({ cells }) => cells.Verdict)).toEqual([
      'pass',
      'pass',
      'fail',
      'pass',
    ]);
    expect(await admin.get(`${HMI}/runs/export?station=${station.key}`)).toContain(
      `pause ${operator.username} confirmed`,
    );
  });

  test('two operators pressing at once give one command, which is pending until the station confirms it', async () => {
    const station = await onlineStation(admin);
    station.device.obeys = false;
    const answers = await Promise.all(Array.from({ length: 6 }, () => press(station, 'start')));
    expect(answers.map(({ status }) => status).sort()).toEqual([202, 409, 409, 409, 409, 409]);
    await until('the command', () => station.device.commands.length > 0);
    expect(await station.view()).toMatchObject({ state: 'idle', command: { status: 'pending' } });
    await station.device.ack(station.device.commands[0]);
    expect(await station.view()).toMatchObject({ state: 'running', command: { status: 'confirmed' } });
    expect(station.device.commands).toHaveLength(1);
  });

  test('Start is refused while the station is offline, and never fires on reconnection', async () => {
    const station = await addStation(admin);
    const lasting = { clientId: 'lasting', clean: false };
    expect(await press(station, 'start')).toMatchObject(refusal('offline'));
    await (await connectStation(station, lasting)).cut();
    await station.shows('offline', ({ online }) => !online);
    expect(await press(station, 'start')).toMatchObject(refusal('offline'));

    const device = await connectStation(station, lasting);
    expect(await press(station, 'start', admin, { validUntil: '2020-01-01T00:00:00Z' })).toMatchObject(
      refusal('too-late'),
    );
    const run = await station.command('start');
    expect(device.commands.map((command) => command.run)).toEqual([run]);
  });

  test('a station that falls silent goes offline by its keep-alive, and its pending command fails', async () => {
    const station = await addStation(admin);
    const device = await connectStation(station, { keepalive: 2 });
    device.obeys = false;
    await admin.post(`${station.path}/commands`, { command: 'start' });
    device.client.keepaliveManager.destroy();
    expect((await station.shows('offline', ({ online }) => !online)).command).toMatchObject({
      status: 'failed',
      failure: 'offline',
    });
  });

  test('each of the seven codes gives its own function and the stations, and nothing else', async () => {
    const station = await addStation(admin);
    const commands = `${station.path}/commands`;
    const functions = [
      ['POST', commands, { command: 'start' }],
      ['PATCH', station.path, { location: 'Hall B' }],
      ['GET', `${HMI}/models`],
      ['GET', `${HMI}/maintenance/plans`],
      ...['continue', 'pause', 'end'].map((command) => ['POST', commands, { command }]),
    ];
    for (const own of functions.keys()) {
      const user = await admin.createUser({ grants: [`HMI:00${own + 1}`] });
      const answers = await Promise.all(functions.map((call) => user.send(...call)));
      expect(answers.map(({ status }) => status !== 403)).toEqual(functions.map((_, index) => index === own));
      expect((await user.get(`${HMI}/stations?q=${station.key}`)).total).toBe(1);
    }
  });
});

describe('results', () => {
  test('one that arrives twice, out of order or after its run ended is counted once, in its own run', async () => {
    const station = await onlineStation(admin);
    const send = (run, seq, verdict) => station.device.publish('result', { run, seq, verdict, label: null });
    const first = await station.command('start');
    await Promise.all([send(first, 3, 'fail'), send(first, 1, 'pass'), send(first, 3, 'fail')]);
    await send(first, 1, 'fail');
    await station.command('end');
    expect(await admin.get(`${HMI}/runs/${first}`)).toMatchObject({ inspected: 2, failed: 1, missing: 1 });
    const second = await station.command('start');
    await Promise.all([send(second, 1, 'pass'), send(first, 2, 'fail')]);

    expect(await admin.get(`${HMI}/runs/${first}`)).toMatchObject({ inspected: 3, failed: 2, missing: 0 });
    expect((await station.view()).run).toMatchObject({ id: second, inspected: 1, failed: 0 });
    const { items } = await admin.get(`${HMI}/runs/${first}/results`);
    expect(items.map(({ seq, verdict }) => `${seq} ${verdict}`)).toEqual(['1 pass', '2 fail', '3 fail']);
  });

  test("a malformed one, or one for another station's run, is dropped without harm", async () => {
    const [station, other] = [await onlineStation(admin), await onlineStation(admin)];
    const run = await station.command('start');
    await other.device.inspect(run, 'f');
    for (const bad of [
      { run, seq: 0, verdict: 'pass' },
      { run: { $ne: '' }, seq: 1, verdict: 'fail' },
      { run, seq: 1, verdict: 'maybe' },
      null,
    ]) {
      await station.device.publish('result', bad);
    }
    await station.device.inspect(run, 'p');
    expect((await station.view()).run).toMatchObject({ inspected: 1, failed: 0 });
  });

  test('their list stops counting at 1,000, and a cursor goes on', async () => {
    const station = await onlineStation(admin);
    const run = await station.command('start');
    await station.device.inspect(run, 'p'.repeat(1005));
    const page = await admin.get(`${HMI}/runs/${run}/results?page=5&pageSize=200`);
    expect(page).toMatchObject({ total: 1000, totalCapped: true });
    const rest = await admin.get(`${HMI}/runs/${run}/results?cursor=${page.nextCursor}`);
    expect(rest.items.map(({ seq }) => seq)).toEqual([1001, 1002, 1003, 1004, 1005]);
  });
});

describe('the embedded broker', () => {
  test('a station may use only its own password and its own topics', async () => {
    const [station, other] = [await onlineStation(admin), await onlineStation(admin)];
    const { url, username, password } = station.credentials;
    for (const login of [{}, { username, password: other.credentials.password }]) {
      await expect(mqtt.connectAsync(url, { ...login, reconnectPeriod: 0 })).rejects.toThrow(
        /Bad username or password/,
      );
    }
    for (const topic of ['#', 'orrery/stations/+/command', `orrery/stations/${other.key}/#`]) {
      await expect(station.device.client.subscribeAsync(topic)).rejects.toThrow();
    }
    for (const topic of [`orrery/stations/${other.key}/status`, `orrery/stations/${station.key}/command`]) {
      const clientId = other.device.client.options.clientId;
      const client = await mqtt.connectAsync(url, { username, password, clientId, reconnectPeriod: 0 });
      client.on('error', () => undefined).publish(topic, '{"online":false}', { qos: 1 });
      await until('the broker to hang up', () => !client.connected);
      client.end(true);
    }
    await other.command('start');
    expect(station.device.commands).toEqual([]);
    expect((await station.view()).online).toBe(true);
  });

  test("a listener with the station's password hears its last will, and does not keep it online", async () => {
    const station = await onlineStation(admin);
    const { url, ...login } = station.credentials;
    const listener = await mqtt.connectAsync(url, { ...login, reconnectPeriod: 0 });
    const heard = [];
    listener.on('message', (_, payload) => heard.push(JSON.parse(payload).online));
    await listener.subscribeAsync(`orrery/stations/${station.key}/status`);
    await until('the retained status', () => heard.length > 0);
    await station.device.cut();
    await station.shows('offline', ({ online }) => !online);
    await until('the last will', () => heard.length > 1);
    expect(heard).toEqual([true, false]);
    await listener.endAsync();
  });

  test('a new password, or deletion, ends the connection', async () => {
    const station = await onlineStation(admin);
    const { mqtt: credentials } = await admin.post(`${station.path}/password`);
    await station.device.closed;
    await expect(connectStation(station)).rejects.toThrow(/Bad username or password/);
    const device = await connectStation({ ...station, credentials });
    await admin.delete(station.path);
    await device.closed;
    expect((await admin.send('GET', station.path)).status).toBe(404);
    expect(await admin.send('POST', `${HMI}/stations`, { key: station.key, name: 'Again' })).toMatchObject(
      refusal('key-taken'),
    );
  });
});

test('telemetry shows as the latest values and as a trend', async () => {
  const station = await onlineStation(admin);
  await station.device.publish('telemetry', { values: { 'oil.temp $': 41.5, broken: 'n/a' } });
  expect((await station.view()).telemetry).toEqual([{ name: 'oil.temp $', value: 41.5 }]);
  expect((await admin.get(`${station.path}/telemetry`)).series).toMatchObject([
    { name: 'oil.temp $', points: [{ value: 41.5 }] },
  ]);
});

test('after a crash every acknowledged result is there; raw results expire, totals stay, and commands expire', async () => {
  const station = await onlineStation(admin);
  const run = await station.command('start');
  await station.device.inspect(run, 'ppf'.repeat(50));
  await service.kill();
  await service.restart({ ORRERY_RESULT_DAYS: '0.000001', ORRERY_COMMAND_SECONDS: '1' });

  await station.shows('offline', ({ online }) => !online);
  await until('the results to expire', async () => (await admin.get(`${HMI}/runs/${run}/results`)).total === 0);
  const device = await connectStation(station);
  await device.inspect(run, 'ppf');
  expect(await station.view()).toMatchObject({ state: 'running', run: { inspected: 150, failed: 50 } });

  device.obeys = false;
  await admin.post(`${station.path}/commands`, { command: 'end' });
  expect(await station.shows('a failure', ({ command }) => command.status === 'failed')).toMatchObject({
    state: 'running',
    command: { failure: 'expired' },
  });
});
