import { repeat } from '@orrery/service-kit';
import { watchAlarms } from './alarms/watch.ts';
import { changes } from './changes.ts';
import { findDuePlans } from './maintenance/due.ts';
import { repairWorker } from './maintenance/repairs.ts';
import type { Link } from './mqtt/link.ts';
import { createReceiver } from './mqtt/receive.ts';
import { Result } from './runs/model.ts';
import type { Context } from './settings.ts';
import { stationSupervisor } from './stations/supervise.ts';
import { Sample } from './telemetry/model.ts';

const DAY_MS = 86_400_000;

async function expireRawData({ ORRERY_RESULT_DAYS, ORRERY_TELEMETRY_DAYS }: Context['settings']): Promise<void> {
  const before = (days: number) => ({ $lt: new Date(Date.now() - days * DAY_MS) });
  await Result.deleteMany({ at: before(ORRERY_RESULT_DAYS) });
  await Sample.deleteMany({ at: before(ORRERY_TELEMETRY_DAYS) });
}

/** Every instance runs every job: each change that a job makes is a compare-and-swap, or is harmless twice. */
export function runInBackground(context: Context, link: Link): void {
  const { log, settings } = context;
  context.onStart(async () => {
    await link.open(createReceiver(context, link));
    const stations = repeat('supervising stations', 500, log, stationSupervisor(link));
    const repairs = repeat('following repair orders', 1000, log, repairWorker(context));
    const jobs = [
      stations,
      repairs,
      repeat('renewing the link', 1000, log, link.renew),
      repeat('watching alarms', 1000, log, watchAlarms),
      repeat('finding due plans', 2000, log, findDuePlans),
      repeat('expiring raw data', 30_000, log, () => expireRawData(settings)),
    ];
    changes.on('station', stations.wake).on('repair', repairs.wake);
    context.onStop(async () => {
      await Promise.all(jobs.map((job) => job.stop()));
      await link.close();
    });
  });
}
