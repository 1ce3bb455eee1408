import { expect, test } from 'vitest';
import { expireCommand, hearAck, hearStatus } from './confirm.ts';
import { issueCommand } from './issue.ts';
import { runningHours } from './station.ts';

const at = (seconds) => new Date(seconds * 1000);
const idle = hearStatus(
  { _id: 'a', online: false, state: 'idle', runningMs: 0, deployments: [] },
  { online: true, state: 'idle' },
  at(0),
);
const issue = (station, command, seconds = 0, more = {}) =>
  issueCommand(
    station,
    { command, ...more },
    {
      id: `${command}-${seconds}`,
      newRun: `run-${seconds}`,
      by: { name: 'Omar' },
      now: at(seconds),
      expiresAt: at(seconds + 5),
    },
  );
const obeyed = (station, command, state, seconds) =>
  hearAck(issue(station, command, seconds), { id: `${command}-${seconds}`, state }, at(seconds));
const running = obeyed(idle, 'start', 'running', 0);

test('an ack that comes after its command expired still tells the truth', () => {
  const expired = expireCommand(issue(idle, 'start'), at(6));
  expect(expired).toMatchObject({ state: 'idle', command: { failure: 'expired' }, run: { status: 'not-started' } });
  const late = hearAck(expired, { id: 'start-0', state: 'running' }, at(7));
  expect(late).toMatchObject({
    state: 'running',
    shownRun: 'run-0',
    command: { status: 'confirmed' },
    run: { status: 'open' },
  });
});

test('a repeated ack, or one for an older command, changes nothing', () => {
  const paused = obeyed(running, 'pause', 'paused', 1);
  expect(hearAck(paused, { id: 'start-0', state: 'running' }, at(2))).toBe(paused);
  const stopped = hearStatus(running, { online: true, state: 'idle' }, at(3));
  expect(hearAck(stopped, { id: 'start-0', state: 'running' }, at(4))).toBe(stopped);
});

test("a refusal keeps the station's words, and starts no run", () => {
  expect(hearAck(issue(idle, 'start'), { id: 'start-0', state: 'idle', error: 'Guard open' }, at(1))).toMatchObject({
    state: 'idle',
    command: { status: 'failed', failure: 'refused', error: 'Guard open' },
    run: { status: 'not-started' },
  });
});

test('a station that comes back idle has ended its run', () => {
  expect(hearStatus(running, { online: true, state: 'idle' }, at(9)).run).toMatchObject({
    status: 'ended',
    endedAt: at(9),
  });
});

test('neither a last will nor a replayed status takes back a later ack', () => {
  const away = hearStatus(running, { online: false, state: 'idle' }, at(1));
  expect(away).toMatchObject({ online: false, state: 'running' });
  expect(hearStatus(away, { online: true, state: 'idle' }, at(2), true)).toMatchObject({
    online: true,
    state: 'running',
  });
});

test('a run that the service does not know of can still be ended', () => {
  const stray = hearStatus(idle, { online: true, state: 'running', run: 'its-own' }, at(1));
  expect(issue(stray, 'end').command.run).toBe('its-own');
});

test('running hours leave out pauses', () => {
  const resumed = obeyed(obeyed(running, 'pause', 'paused', 1800), 'continue', 'running', 9000);
  expect(runningHours(resumed, at(12_600))).toBe(1.5);
});

test('a Start waits for a new version, unless the station has rejected it', () => {
  const [first, second] = [1, 2].map((version) => ({ key: 'm', version }));
  const holding = (status) => hearStatus({ ...idle, deployments: [second] }, { online: true, ...status }, at(0));
  expect(issue(holding({ models: [second] }), 'start').run.model).toEqual(second);
  expect(() => issue(holding({ models: [first] }), 'start')).toThrow('still fetching m v2');
  expect(issue(holding({ models: [first], modelFaults: [second] }), 'start').run.model).toEqual(first);
  expect(() => issue(holding({ models: [second] }), 'start', 0, { model: 'other' })).toThrow('does not hold');
});
