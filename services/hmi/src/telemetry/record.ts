import { MOST_METRICS, type FromStation } from '@orrery/inspection';
import { judgeTelemetry } from '../alarms/judge.ts';
import { Station } from '../stations/model.ts';
import { noSuchStation } from '../stations/store.ts';
import { Sample } from './model.ts';

/** Alarms judge every message, and trends keep one in each such period. */
export const SAMPLE_MS = 5000;

/** The next message replaces a lost one, so these writes do not wait for the journal. */
const QUICKLY = { w: 1, j: false };

const sampledAt = new Map<string, number>();

export async function recordTelemetry(station: string, message: FromStation['telemetry']): Promise<void> {
  const at = new Date();
  const values = Object.entries(message.values)
    .flatMap(([name, value]) => (value === undefined || name.length > 100 ? [] : [{ name, value }]))
    .slice(0, MOST_METRICS);
  const { matchedCount } = await Station.updateOne(
    { _id: station, deleted: false },
    { heardAt: at, telemetry: { at, values } },
    { writeConcern: QUICKLY },
  );
  if (matchedCount === 0) throw noSuchStation(station);
  await judgeTelemetry(station, values);

  if (at.getTime() - (sampledAt.get(station) ?? 0) < SAMPLE_MS || values.length === 0) return;
  sampledAt.set(station, at.getTime());
  await Sample.collection.insertOne({ station, at, values }, { writeConcern: QUICKLY });
}
