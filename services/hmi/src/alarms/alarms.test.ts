import { startBackend, until } from '@orrery/test-kit';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { connectStation, HMI, onlineStation, PATIENT } from '../plant.fixture.ts';

let backend, admin, service;
beforeAll(async () => {
  backend = await startBackend();
  ({ admin } = backend);
  service = await backend.start('hmi', PATIENT);
});
afterAll(() => backend?.stop());

async function watchedStation(rule) {
  const station = await onlineStation(admin);
  const { id } = await admin.post(`${HMI}/alarm-rules`, { name: 'Rule', stations: [station.key], ...rule });
  const alarms = async (view = 'open') => (await admin.get(`${HMI}/alarms?station=${station.key}&view=${view}`)).items;
  const alarmIn = (state) =>
    until(`an alarm that is ${state}`, async () => (await alarms()).find((one) => one.state === state));
  return { ...station, rule: id, alarms, alarmIn };
}
const act = (alarm, action, body) => admin.post(`${HMI}/alarms/${alarm.id}/${action}`, body);

test('a telemetry alarm is active, acknowledged, and closed only beyond its deadband', async () => {
  const station = await watchedStation({ kind: 'telemetry-high', metric: 'heat', limit: 60, deadband: 5 });
  const heat = (value) => station.device.publish('telemetry', { values: { heat: value, other: 99 } });
  await heat(59);
  expect(await station.alarms()).toEqual([]);
  await heat(61);
  expect(await act(await station.alarmIn('active'), 'acknowledge')).toMatchObject({ state: 'acknowledged', value: 61 });
  for (const value of [57, 62, 56]) await heat(value);
  expect(await station.alarms()).toMatchObject([{ state: 'acknowledged', count: 1 }]);
  await heat(54);
  expect(await station.alarms()).toEqual([]);
  const [closed] = await station.alarms('history');
  expect(closed.history.map(({ event, by }) => [event, by?.username])).toEqual([
    ['raised', undefined],
    ['acknowledged', 'admin'],
    ['cleared', undefined],
  ]);
});

test('a shelved alarm stays quiet however often it is raised, and returns when its time is up', async () => {
  const station = await watchedStation({ kind: 'fail-rate', limit: 50, window: 4 });
  const run = await station.command('start');
  await station.device.inspect(run, 'ppff');
  const alarm = await station.alarmIn('active');
  await act(alarm, 'shelve', { minutes: 60, reason: 'New die' });
  await station.device.inspect(run, 'ppppff');
  expect(await station.alarms()).toMatchObject([{ id: alarm.id, state: 'shelved', count: 2 }]);
  await act(alarm, 'shelve', { minutes: 0.001, reason: 'Nearly done' });
  await station.alarmIn('active');
});

test('a lost connection raises an alarm; a return, or deleting the rule, clears it', async () => {
  const station = await watchedStation({ kind: 'offline', limit: 0 });
  await station.device.cut();
  await station.alarmIn('active');
  const device = await connectStation(station);
  await station.alarmIn('cleared');
  await device.cut();
  await station.alarmIn('active');
  await admin.delete(`${HMI}/alarm-rules/${station.rule}`);
  await station.alarmIn('cleared');
});

test.each([
  [{ kind: 'fail-rate', limit: 10 }, 'window'],
  [{ kind: 'fail-rate', limit: 10, window: 10, deadband: 10 }, 'deadband'],
  [{ kind: 'consecutive-fails', limit: 0 }, 'limit'],
  [{ kind: 'telemetry-low', limit: 1 }, 'metric'],
  [{ kind: 'offline', limit: 1, stations: ['nowhere'] }, 'stations'],
])('the rule %j is refused at its %s', async (rule, path) => {
  expect(await admin.send('POST', `${HMI}/alarm-rules`, { name: 'Bad', ...rule })).toMatchObject({
    status: 400,
    body: { errors: [{ path }] },
  });
});

test('an alarm that clears before anyone acknowledges it stays listed, also after a restart', async () => {
  const station = await watchedStation({ kind: 'consecutive-fails', limit: 3 });
  await station.device.inspect(await station.command('start'), 'pfffpp');
  await service.kill();
  await service.restart();
  const alarms = await station.alarms();
  expect(alarms).toMatchObject([{ state: 'cleared', value: 3 }]);
  expect((await act(alarms[0], 'acknowledge')).state).toBe('closed');
  expect(await station.alarms()).toEqual([]);
});
