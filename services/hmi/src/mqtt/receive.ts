import {
  fromStation,
  LARGEST_STATION_MESSAGE,
  readMessage,
  type Addressed,
  type FromStation,
} from '@orrery/inspection';
import { Problem } from '@orrery/service-kit';
import { Counter } from 'prom-client';
import { pieceOfModel } from '../models/deployments.ts';
import { createIntake } from '../runs/intake.ts';
import type { Context } from '../settings.ts';
import { hearAck, hearStatus } from '../stations/confirm.ts';
import { allStations, changeStation } from '../stations/store.ts';
import { recordTelemetry } from '../telemetry/record.ts';
import type { Link, Receive } from './link.ts';

const WARN_EVERY_MS = 10_000;

/** Takes each message from a station to where it belongs. */
export function createReceiver({ log, metrics }: Context, link: Link): Receive {
  const counter = (name: string, help: string) => new Counter({ name, help, registers: [metrics] });
  const counted = counter('hmi_results_total', 'Results counted, without duplicates.');
  const dropped = counter(
    'hmi_dropped_messages_total',
    'Messages that were malformed, or named no known run or station.',
  );
  const queues = new Map<string, Promise<unknown>>();
  let warnedAt = 0;

  function drop(station: string, topic: string, fault: string): void {
    dropped.inc();
    if (Date.now() - warnedAt < WARN_EVERY_MS) return;
    warnedAt = Date.now();
    log.warn({ station, topic, fault }, 'dropped a message');
  }

  const takeResult = createIntake(({ station, run, from, through, known, counted: fresh }) => {
    counted.inc(fresh);
    if (!known) drop(station, 'result', 'the run is not one of this station');
    allStations(1000).then(
      (stations) => {
        const wanted = stations.find(({ _id }) => _id === station)?.status?.receipts;
        if (wanted) link.send(station, { topic: 'receipt', message: { run, from, through } });
      },
      () => undefined,
    );
  });

  /** Changes of one station are made in the order in which they were sent. */
  function inTurn(queue: string, work: () => Promise<unknown>): Promise<unknown> {
    const done = (queues.get(queue) ?? Promise.resolve()).then(work, work);
    const leave = () => queues.get(queue) === done && queues.delete(queue);
    queues.set(queue, done);
    done.then(leave, leave);
    return done;
  }

  async function handle(key: string, { topic, message }: Addressed<FromStation>, replayed?: boolean): Promise<unknown> {
    switch (topic) {
      case 'result':
        return takeResult(key, message);
      case 'status':
        return inTurn(key, () => changeStation(key, (station, now) => hearStatus(station, message, now, replayed)));
      case 'ack':
        return inTurn(key, () => changeStation(key, (station, now) => hearAck(station, message, now)));
      case 'telemetry':
        return replayed || inTurn(`${key}/telemetry`, () => recordTelemetry(key, message));
      case 'fetch': {
        const piece = await pieceOfModel(key, message);
        return piece && link.send(key, { topic: 'file', message: piece });
      }
    }
  }

  return async ({ station, topic, payload, replayed }) => {
    // An empty payload is how a retained message is cleared.
    if (payload.length === 0) return;
    const read =
      payload.length > LARGEST_STATION_MESSAGE ? { fault: 'too large' } : readMessage(fromStation, topic, payload);
    if ('fault' in read) return drop(station, topic, read.fault);
    try {
      await handle(station, read, replayed);
    } catch (error) {
      if (error instanceof Problem && error.status === 404) return drop(station, topic, 'no such station');
      log.debug({ err: error, station, topic }, 'a message could not be stored, and will come again');
      throw error;
    }
  };
}
