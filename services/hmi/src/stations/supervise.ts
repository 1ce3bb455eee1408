import { deployedModels } from '../models/deployments.ts';
import type { Link } from '../mqtt/link.ts';
import { LINK_MS, otherInstancesLinks } from '../mqtt/presence.ts';
import { expireCommand, setOnline } from './confirm.ts';
import { Station } from './model.ts';
import type { StationDocument } from './station.ts';
import { allStations, changeStation, settlePending } from './store.ts';

/** The job that sends pending commands and deployments down this instance's link, and notices expiry and lost links. */
export function stationSupervisor(link: Link): () => Promise<void> {
  const sentCommands = new Map<string, string>();
  const sentModels = new Map<string, string>();

  function sendCommand({ _id: key, command: pending, run, online }: StationDocument): void {
    if (!online || pending?.status !== 'pending' || sentCommands.get(key) === pending.id) return;
    const { id, command, expiresAt } = pending;
    if (expiresAt <= new Date()) return;
    sentCommands.set(key, id);
    const details = command === 'start' ? { batch: run?.batch, model: run?.model } : {};
    const message = { id, command, run: pending.run, expiresAt: expiresAt.toISOString(), ...details };
    link.send(key, { topic: 'command', message });
  }

  /** They are sent again on each connection, since a broker may have lost what it retained. */
  async function sendModels({ _id: key, deployments, status, onlineChangedAt }: StationDocument): Promise<void> {
    const signature = JSON.stringify([deployments, onlineChangedAt]);
    if (!status?.models || sentModels.get(key) === signature) return;
    link.send(key, { topic: 'models', message: { models: await deployedModels(deployments) } });
    sentModels.set(key, signature);
  }

  return async () => {
    const readAt = Date.now();
    const [stations, linkedElsewhere] = await Promise.all([allStations(0), otherInstancesLinks()]);
    link.admit(new Map(stations.map(({ _id, passwordHash }) => [_id, passwordHash])), readAt);

    function supervise(station: StationDocument, now: Date): StationDocument {
      const linked = link.reaches(station._id) || linkedElsewhere(station._id);
      // Another instance may have heard from the station before it has recorded its link.
      const justHeard = station.online && now.getTime() - (station.onlineChangedAt?.getTime() ?? 0) < LINK_MS;
      return expireCommand(setOnline(station, !!station.status?.online && (linked || justHeard), now), now);
    }

    for (const station of stations) {
      // A run must exist before its Start is sent, or its first results would have nowhere to go.
      await settlePending(station);
      if (link.reaches(station._id)) {
        await sendModels(station);
        sendCommand(station);
      }
      if (supervise(station, new Date()) !== station) await changeStation(station._id, supervise);
    }
  };
}

/** After a broker has lost our session it has lost the last wills too, so only a retained status counts from then on. */
export async function forgetAnnouncements(): Promise<void> {
  await Station.updateMany({ 'status.online': true }, { $set: { 'status.online': false }, $inc: { revision: 1 } });
}
