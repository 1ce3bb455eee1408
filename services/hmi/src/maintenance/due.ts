import { Plan, Repair } from './model.ts';
import { progressOf, readingsOf, repairIdOfPlan } from './plans.ts';
import { queueRepair } from './repairs.ts';

const UNITS = { days: 'days', hours: 'running hours', parts: 'parts' };

/** Queues one repair for each cycle of a plan that has come due. */
export async function findDuePlans(): Promise<void> {
  const plans = await Plan.find({ orderRepair: true }).lean();
  if (plans.length === 0) return;
  const queued = new Set(await Repair.distinct('_id', { _id: { $in: plans.map(repairIdOfPlan) } }));
  const waiting = plans.filter((plan) => !queued.has(repairIdOfPlan(plan)));
  const readings = await readingsOf(waiting.map(({ station }) => station));

  for (const plan of waiting) {
    const reading = readings.get(plan.station);
    if (!reading || !progressOf(plan, reading).due) continue;
    await queueRepair({
      id: repairIdOfPlan(plan),
      station: { key: plan.station, name: reading.name },
      subject: plan.name,
      problem: `Planned maintenance is due: ${plan.name}, every ${plan.every} ${UNITS[plan.basis]}.`,
      priority: 'normal',
      source: `/hmi/maintenance?station=${plan.station}`,
      plan: { id: plan._id, cycle: plan.cycle },
    });
  }
}
