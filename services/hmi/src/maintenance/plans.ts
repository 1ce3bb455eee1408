import { Run } from '../runs/model.ts';
import { Station } from '../stations/model.ts';
import { runningHours } from '../stations/station.ts';
import { Plan, type PlanDocument, type Reading } from './model.ts';

const DAY_MS = 86_400_000;

export interface Progress {
  /** In the plan's own unit. */
  used: number;
  /** 1 or more is due. */
  share: number;
  due: boolean;
  dueAt?: Date;
}

export function progressOf({ basis, every, since, dueAt: set }: PlanDocument, now: Reading): Progress {
  if (basis !== 'days') {
    const used = now[basis] - since[basis];
    return { used, share: used / every, due: used >= every };
  }
  const dueAt = set ?? new Date(since.at.getTime() + every * DAY_MS);
  const used = Math.max(0, every - (dueAt.getTime() - now.at.getTime()) / DAY_MS);
  return { used, share: used / every, due: now.at >= dueAt, dueAt };
}

/** The meters of the stations that exist. Run totals never expire, so their sum is the count of parts. */
export async function readingsOf(keys: string[]): Promise<Map<string, Reading & { name: string }>> {
  const at = new Date();
  const [stations, sums] = await Promise.all([
    Station.find({ _id: { $in: keys }, deleted: false }, 'name runningMs runningSince').lean(),
    Run.aggregate<{ _id: string; parts: number }>([
      { $match: { station: { $in: keys } } },
      { $group: { _id: '$station', parts: { $sum: '$tally.inspected' } } },
    ]).hint({ station: 1, 'tally.inspected': 1 }),
  ]);
  const parts = new Map(sums.map((sum) => [sum._id, sum.parts]));
  return new Map(
    stations.map((one) => [
      one._id,
      { name: one.name, at, hours: runningHours(one, at), parts: parts.get(one._id) ?? 0 },
    ]),
  );
}

export const repairIdOfPlan = ({ _id, cycle }: Pick<PlanDocument, '_id' | 'cycle'>) => `plan-${_id}-${cycle}`;

/** Starts a plan's next cycle, unless this one is already over. */
export async function finishCycle(id: string, cycle: number, station: string): Promise<void> {
  const reading = (await readingsOf([station])).get(station);
  if (!reading) return;
  const { name: _, ...since } = reading;
  await Plan.updateOne(
    { _id: id, cycle },
    { $set: { since, lastDoneAt: since.at }, $unset: { dueAt: true }, $inc: { cycle: 1 } },
  );
}
