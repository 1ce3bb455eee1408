import { randomUUID } from 'node:crypto';
import { isDuplicateKey } from '@orrery/service-kit';
import { model, Schema } from 'mongoose';

/** An instance that has not renewed its link for this long is taken to be gone. */
export const LINK_MS = 3000;

const INSTANCE = randomUUID();

interface PresenceDocument {
  /** Names the broker. */
  _id: string;
  instance: string;
  until: Date;
  stations: string[] | 'all';
}

const Presence = model(
  'Presence',
  new Schema<PresenceDocument>(
    { _id: String, instance: String, until: Date, stations: Object },
    { versionKey: false },
  ).index({ until: 1 }, { expireAfterSeconds: 3600 }),
);

/** Records which stations this instance reaches. With `takeOver` it replaces another's record; else it answers false. */
export async function recordLink(
  broker: string,
  stations: PresenceDocument['stations'],
  { takeOver = false } = {},
): Promise<boolean> {
  const free = takeOver ? {} : { $or: [{ instance: INSTANCE }, { until: { $lt: new Date() } }] };
  const record = { instance: INSTANCE, until: new Date(Date.now() + LINK_MS), stations };
  try {
    await Presence.updateOne({ _id: broker, ...free }, record, { upsert: true });
    return true;
  } catch (error) {
    if (isDuplicateKey(error)) return false;
    throw error;
  }
}

export async function releaseLink(): Promise<void> {
  await Presence.deleteMany({ instance: INSTANCE });
}

export async function otherInstancesLinks(): Promise<(station: string) => boolean> {
  const others = await Presence.find({ instance: { $ne: INSTANCE }, until: { $gt: new Date() } }).lean();
  return (station) => others.some(({ stations }) => stations === 'all' || stations.includes(station));
}
