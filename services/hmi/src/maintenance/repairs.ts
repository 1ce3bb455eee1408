import { Problem, serviceClient } from '@orrery/service-kit';
import { Alarm, type AlarmDocument } from '../alarms/model.ts';
import { changeAlarm } from '../alarms/store.ts';
import { repairIdOfAlarm } from '../alarms/view.ts';
import { changes } from '../changes.ts';
import type { Context } from '../settings.ts';
import { stationNames } from '../stations/store.ts';
import { addToLog, unlessDuplicate } from './log.ts';
import { Repair, type RepairDocument } from './model.ts';
import { finishCycle } from './plans.ts';

interface NewRepair {
  id: string;
  station: { key: string; name: string };
  subject: string;
  problem: string;
  priority: RepairDocument['request']['priority'];
  /** The page of the portal that shows the cause. */
  source: string;
  plan?: RepairDocument['plan'];
}

interface Order {
  id: string;
  number: string | number;
  status: string;
  history?: { actor?: string; action: string; comment?: string }[];
}

/** Milliseconds until work orders is called again. An order that ended unfinished can still be reopened. */
const AGAIN_MS = { open: 2000, away: 2000, refused: 10_000, ended: 600_000, lease: 8000 };
const MOST_AT_ONCE = 50;

export async function queueRepair({ id, station, subject, problem, priority, source, plan }: NewRepair): Promise<void> {
  const data = { station: `${station.name} (${station.key})`, problem, source };
  const request = { title: `${station.name}: ${subject}`.slice(0, 200), priority, data };
  const now = new Date();
  await Repair.create({ _id: id, station: station.key, createdAt: now, request, plan, nextAt: now }).catch(
    unlessDuplicate,
  );
  changes.emit('repair');
}

function causeOf({ kind, value, limit, window, metric }: AlarmDocument): string {
  const shown = Number(value.toPrecision(6));
  switch (kind) {
    case 'fail-rate':
      return `${shown}% of the last ${window} parts failed. The limit is ${limit}%.`;
    case 'consecutive-fails':
      return `${shown} parts in a row failed.`;
    case 'telemetry-high':
    case 'telemetry-low':
      return `${metric} was ${shown}. The ${kind === 'telemetry-high' ? 'upper' : 'lower'} limit is ${limit}.`;
    case 'offline':
      return `The connection was lost for ${shown} s.`;
  }
}

async function queueAlarmRepairs(): Promise<void> {
  for (const alarm of await Alarm.find({ repair: 'wanted' }).lean()) {
    const { _id, station: key, name, priority, raisedAt } = alarm;
    await queueRepair({
      id: repairIdOfAlarm(_id),
      station: { key, name: (await stationNames([key])).get(key) ?? key },
      subject: name,
      problem: `Alarm at ${raisedAt.toISOString()}: ${causeOf(alarm)}`,
      priority: ({ low: 'normal', medium: 'high', high: 'urgent' } as const)[priority],
      source: `/hmi/alarms?station=${key}`,
    });
    await changeAlarm(_id, (current) => ({ ...current, repair: 'queued' }));
  }
}

/** The job that opens each queued repair's order exactly once, and follows it until it is completed. */
export function repairWorker({ settings, log, directory }: Context): () => Promise<void> {
  const { ORRERY_WORK_ORDERS_URL: url, ORRERY_REPAIR_PROCESS: process, ORRERY_SERVICE_TOKEN: token = '' } = settings;
  const call = serviceClient('Work orders', url ?? '', token);

  function fetchOrder({ _id, request, order }: RepairDocument): Promise<Order> {
    if (!url) throw new Problem(400, 'not-set', 'ORRERY_WORK_ORDERS_URL is not set.');
    if (order) return call('GET', `/api/work-orders/orders/${encodeURIComponent(order.id)}`);
    return call('POST', '/api/work-orders/orders', {
      body: { process, ...request },
      headers: { 'idempotency-key': `hmi-${_id}` },
    });
  }

  async function logEnd(repair: RepairDocument, order: NonNullable<RepairDocument['order']>, { history = [] }: Order) {
    const people = (await directory()).people;
    const last = history.findLast(({ actor = '' }) => people.has(actor));
    const person = people.get(last?.actor ?? '');
    const by = person && { username: person.username, name: person.name };
    const text = [repair.request.title, last?.comment].filter(Boolean).join(' — ');
    await addToLog({
      _id: `${repair._id}-${order.status}`,
      station: repair.station,
      at: new Date(),
      kind: 'repair',
      by,
      text,
      order,
    });
    if (repair.plan && order.status === 'completed')
      await finishCycle(repair.plan.id, repair.plan.cycle, repair.station);
  }

  async function follow(repair: RepairDocument): Promise<void> {
    const after = (ms: number) => new Date(Date.now() + ms);
    try {
      const answer = await fetchOrder(repair);
      const order = { id: answer.id, number: String(answer.number), status: answer.status };
      if (order.status !== 'open') await logEnd(repair, order, answer);
      const nextAt = after(order.status === 'open' ? AGAIN_MS.open : AGAIN_MS.ended);
      const update =
        order.status === 'completed'
          ? { $set: { order }, $unset: { fault: true, nextAt: true } }
          : { $set: { order, nextAt }, $unset: { fault: true } };
      await Repair.updateOne({ _id: repair._id }, update);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const refused = error.status < 500;
      const context =
        refused && url && !repair.order ? `Work orders refused the process "${process}" (ORRERY_REPAIR_PROCESS): ` : '';
      const fault = context + error.message;
      if (fault !== repair.fault) log.warn({ repair: repair._id }, `a repair order must wait: ${fault}`);
      await Repair.updateOne({ _id: repair._id }, { fault, nextAt: after(refused ? AGAIN_MS.refused : AGAIN_MS.away) });
    }
  }

  return async () => {
    await queueAlarmRepairs();
    for (let count = 0; count < MOST_AT_ONCE; count += 1) {
      const lease = { nextAt: new Date(Date.now() + AGAIN_MS.lease) };
      const repair = await Repair.findOneAndUpdate({ nextAt: { $lte: new Date() } }, lease, { sort: 'nextAt' }).lean();
      if (!repair) return;
      await follow(repair);
    }
  };
}
