import type { RunDocument } from '../runs/model.ts';
import { allStations } from '../stations/store.ts';
import type { RuleDocument } from './model.ts';
import { signalOfValue, signalsOfVerdicts, type Signal } from './rules.ts';
import { appliesTo, enabledRules, signalAlarm } from './store.ts';

const TRUSTED_MS = 2000;

/** Most readings change nothing, and this spares them a query. */
const lastSignals = new Map<string, { active: boolean; at: number }>();

async function signal(rule: RuleDocument, station: string, signals: Signal[]): Promise<void> {
  const id = `${rule._id}/${station}`;
  const known = lastSignals.get(id);
  const last = signals.at(-1);
  const isOld = known && Date.now() - known.at < TRUSTED_MS && signals.every(({ active }) => active === known.active);
  if (!last || isOld) return;
  await signalAlarm(rule, station, signals);
  lastSignals.set(id, { active: last.active, at: Date.now() });
}

async function rulesFor(station: string, ...kinds: RuleDocument['kind'][]): Promise<RuleDocument[]> {
  return (await enabledRules(1000)).filter((rule) => kinds.includes(rule.kind) && appliesTo(rule, station));
}

export async function judgeVerdicts(
  { station, startedAt }: Pick<RunDocument, 'station' | 'startedAt'>,
  { verdicts, from }: { verdicts: string; from: number },
): Promise<void> {
  const rules = await rulesFor(station, 'fail-rate', 'consecutive-fails');
  if (rules.length === 0) return;
  // Stragglers of an earlier run say nothing about the station as it is now.
  const newest = (await allStations(1000)).find(({ _id }) => _id === station)?.run;
  if (newest?.status === 'open' && newest.startedAt > startedAt) return;
  for (const rule of rules) await signal(rule, station, signalsOfVerdicts(rule, verdicts, from));
}

export async function judgeTelemetry(station: string, values: { name: string; value: number }[]): Promise<void> {
  for (const rule of await rulesFor(station, 'telemetry-high', 'telemetry-low')) {
    const own = values.filter(({ name }) => name === rule.metric);
    await signal(
      rule,
      station,
      own.flatMap(({ value }) => signalOfValue(rule, value) ?? []),
    );
  }
}
