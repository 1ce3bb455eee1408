// What a station says, and what time and the link do, as pure changes of its document.
import { stateAfter, type FromStation, type RunState } from '@orrery/inspection';
import type { IssuedCommand, RunRecord, StationDocument } from './station.ts';

/** A run keeps its Start and this many of its latest commands. */
const MOST_COMMANDS = 2000;

function changeRun(station: StationDocument, change: Partial<RunRecord>): StationDocument {
  const { run } = station;
  return run ? { ...station, run: { ...run, ...change, revision: run.revision + 1 } } : station;
}

/** Makes a command the station's latest, and records it in its run. */
export function withCommand(station: StationDocument, command: IssuedCommand): StationDocument {
  const next = { ...station, command };
  if (station.run?.id !== command.run) return next;
  const commands = [...station.run.commands.filter(({ id }) => id !== command.id), command];
  commands.splice(1, commands.length - 1 - MOST_COMMANDS);
  return changeRun(next, { commands });
}

function fail(station: StationDocument, why: Pick<IssuedCommand, 'failure' | 'error'>, now: Date): StationDocument {
  if (station.command?.status !== 'pending') return station;
  const next = withCommand(station, { ...station.command, ...why, status: 'failed', settledAt: now });
  return next.run?.status === 'starting' ? changeRun(next, { status: 'not-started' }) : next;
}

function confirm(station: StationDocument, command: IssuedCommand, now: Date): StationDocument {
  const { failure: _, ...rest } = command;
  return withCommand(station, { ...rest, status: 'confirmed', settledAt: now });
}

/** A station that names another run than ours is believed about its state, but does not start our run. */
function enterState(station: StationDocument, state: RunState, now: Date, namedRun?: string): StationDocument {
  let next = station;
  if (state !== station.state) {
    const runningMs = station.runningMs + (station.runningSince ? now.getTime() - station.runningSince.getTime() : 0);
    next = { ...station, state, runningMs, runningSince: state === 'running' ? now : undefined };
  }
  const { run } = next;
  if (!run) return next;
  const began = namedRun === undefined ? state !== 'idle' : namedRun === run.id;
  if (began && (run.status === 'starting' || run.status === 'not-started')) {
    next = { ...changeRun(next, { status: 'open' }), shownRun: run.id };
  }
  return state === 'idle' && next.run?.status === 'open' ? changeRun(next, { status: 'ended', endedAt: now }) : next;
}

export function setOnline(station: StationDocument, online: boolean, now: Date): StationDocument {
  if (online === station.online) return station;
  const next = { ...station, online, onlineChangedAt: now };
  return online ? next : fail(next, { failure: 'offline' }, now);
}

export function expireCommand(station: StationDocument, now: Date): StationDocument {
  return station.command && station.command.expiresAt <= now ? fail(station, { failure: 'expired' }, now) : station;
}

/** `replayed` is a retained status that the broker sends again, so its state may be older than the last ack. */
export function hearStatus(
  station: StationDocument,
  status: FromStation['status'],
  now: Date,
  replayed = false,
): StationDocument {
  // A last will was written when the station connected, so only its `online` is news.
  if (!status.online) return setOnline({ ...station, status: { ...station.status, online: false } }, false, now);

  const next = setOnline({ ...station, status, heardAt: now }, true, now);
  const known = replayed && status.state === station.status?.state && status.run === station.status?.run;
  if (status.state === undefined || known) return next;
  const { command } = next;
  const obeyed =
    command?.status === 'pending' &&
    status.state === stateAfter(command.command) &&
    (status.run ?? command.run) === command.run;
  return enterState(obeyed ? confirm(next, command, now) : next, status.state, now, status.run);
}

/** An ack that comes after its command was given up still tells the truth. One for an older command does not. */
export function hearAck(station: StationDocument, ack: FromStation['ack'], now: Date): StationDocument {
  const { command } = station;
  if (command?.id !== ack.id || command.status === 'confirmed' || command.failure === 'refused') return station;
  const heard = { ...station, heardAt: now };
  if (ack.error === undefined && ack.state === stateAfter(command.command)) {
    return enterState(confirm(heard, command, now), ack.state, now);
  }
  // A refused Start must not count as begun, whatever else the station is busy with.
  return enterState(fail(heard, { failure: 'refused', error: ack.error }, now), ack.state, now, '');
}
