import { isDuplicateKey, keptFresh, notFound, say } from '@orrery/service-kit';
import { Types } from 'mongoose';
import { changes } from '../changes.ts';
import { applySignal, blankAlarm } from './lifecycle.ts';
import { Alarm, Rule, type AlarmDocument, type RuleDocument } from './model.ts';
import type { Signal } from './rules.ts';

export const enabledRules = keptFresh<RuleDocument[]>(() => Rule.find({ enabled: true }).lean().exec());

export function appliesTo({ stations }: RuleDocument, station: string): boolean {
  return stations.length === 0 || stations.includes(station);
}

/** False if another change came first. */
async function swap(before: AlarmDocument | null, after: AlarmDocument): Promise<boolean> {
  try {
    const next = { ...after, revision: after.revision + 1 };
    if (!before) await Alarm.create(next);
    else if ((await Alarm.replaceOne({ _id: before._id, revision: before.revision }, next)).matchedCount === 0)
      return false;
  } catch (error) {
    if (isDuplicateKey(error)) return false;
    throw error;
  }
  changes.emit('alarm');
  if (after.repair === 'wanted') changes.emit('repair');
  return true;
}

export async function changeAlarm(id: string, change: (alarm: AlarmDocument, now: Date) => AlarmDocument) {
  for (;;) {
    const before = await Alarm.findById(id).lean();
    if (!before) throw notFound(say('There is no such alarm.', '该报警不存在。'));
    const after = change(before, new Date());
    if (after === before || (await swap(before, after))) return after;
  }
}

/** Raises and clears a rule's alarm on a station. While that alarm is open it is raised again, rather than a second one. */
export async function signalAlarm(rule: RuleDocument, station: string, signals: readonly Signal[]): Promise<void> {
  for (let rest = signals; rest.length > 0;) {
    const now = new Date();
    const before = await Alarm.findOne({ rule: rule._id, station, open: true }).lean();
    const start = before ?? blankAlarm(new Types.ObjectId().toHexString(), rule, station, now);
    let after: AlarmDocument = start;
    let used = 0;
    // An acknowledged alarm closes as it clears, and the signals after that belong to a new one.
    for (const signal of rest) {
      if (!after.open) break;
      after = applySignal(after, signal, now, rule.orderRepair);
      used += 1;
    }
    if (after === start || (await swap(before, after))) rest = rest.slice(used);
  }
}
