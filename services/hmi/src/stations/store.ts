import { keptFresh, notFound, say } from '@orrery/service-kit';
import { changes } from '../changes.ts';
import { addToLog } from '../maintenance/log.ts';
import { saveRunRecord } from '../runs/record.ts';
import { Station } from './model.ts';
import type { StationDocument } from './station.ts';

export function noSuchStation(key: string) {
  return notFound(say(`There is no station "${key}".`, `工位“${key}”不存在。`));
}

export async function findStation(key: string): Promise<StationDocument> {
  const station = await Station.findOne({ _id: key, deleted: false }).lean();
  if (!station) throw noSuchStation(key);
  return station;
}

/** Every station, as of so many milliseconds ago. The background jobs and the live sockets share one read. */
export const allStations = keptFresh<StationDocument[]>(() =>
  Station.find({ deleted: false }).sort('_id').lean().exec(),
);

/** By key, deleted stations included, since history still names them. */
export async function stationNames(keys: string[]): Promise<Map<string, string>> {
  const stations = await Station.find({ _id: { $in: keys } }, 'name').lean();
  return new Map(stations.map(({ _id, name }) => [_id, name]));
}

/** Copies what the last change left pending. A crash may make this run twice, which does no harm. */
export async function settlePending({ _id, revision, run, pending }: StationDocument): Promise<void> {
  if (!pending) return;
  if (pending.run && run) await saveRunRecord(_id, run);
  for (const entry of pending.log) await addToLog(entry);
  await Station.updateOne({ _id, revision }, { $unset: { pending: true } });
}

/** Only the fields that differ are written, since telemetry is stored beside them without a new revision. */
function difference(before: StationDocument, after: StationDocument) {
  const changed = Object.entries(after).filter(([field, value]) => value !== before[field as keyof StationDocument]);
  return {
    $set: Object.fromEntries(changed.filter(([, value]) => value !== undefined)),
    $unset: Object.fromEntries(changed.filter(([, value]) => value === undefined).map(([field]) => [field, true])),
  };
}

/** Applies a pure change by compare-and-swap. It is asked again, with the newer station, if another change came first. */
export async function changeStation(
  key: string,
  change: (station: StationDocument, now: Date) => StationDocument,
): Promise<StationDocument> {
  for (;;) {
    const stored = await findStation(key);
    await settlePending(stored);
    const before = { ...stored, pending: undefined };
    const changed = change(before, new Date());
    if (changed === before) return before;

    const owed = { run: changed.run !== before.run, log: changed.pending?.log ?? [] };
    const after = { ...changed, revision: before.revision + 1, pending: owed.run || owed.log[0] ? owed : undefined };
    const { matchedCount } = await Station.updateOne(
      { _id: key, revision: before.revision },
      difference(before, after),
    );
    if (matchedCount === 0) continue;
    await settlePending(after);
    changes.emit('station');
    return after;
  }
}
