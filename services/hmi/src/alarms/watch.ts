import { allStations } from '../stations/store.ts';
import { applySignal, unshelve } from './lifecycle.ts';
import { Alarm } from './model.ts';
import { signalOfConnection } from './rules.ts';
import { appliesTo, changeAlarm, enabledRules, signalAlarm } from './store.ts';

/** The changes that no message causes: lost connections, shelves that run out, and rules or stations that are gone. */
export async function watchAlarms(): Promise<void> {
  // Alarms are read first, so the rule and the station of each are no newer than the lists below.
  const open = await Alarm.find({ open: true }, 'rule station kind metric active value shelvedUntil').lean();
  const [rules, stations] = await Promise.all([enabledRules(0), allStations(0)]);
  const now = new Date();

  for (const { _id, rule: ruleId, station, kind, metric, active, value, shelvedUntil } of open) {
    if (shelvedUntil && shelvedUntil <= now) await changeAlarm(_id, unshelve);
    const rule = rules.find((one) => one._id === ruleId && one.kind === kind && one.metric === metric);
    const watched = rule && appliesTo(rule, station) && stations.some((one) => one._id === station);
    if (active && !watched) await changeAlarm(_id, (alarm, at) => applySignal(alarm, { active: false, value }, at));
  }

  for (const rule of rules.filter(({ kind }) => kind === 'offline')) {
    for (const { _id: station, online, onlineChangedAt } of stations) {
      // A station that has never connected has no connection to lose.
      if (!onlineChangedAt || !appliesTo(rule, station)) continue;
      const signal = signalOfConnection(rule, online, (now.getTime() - onlineChangedAt.getTime()) / 1000);
      const isActive = open.some((alarm) => alarm.rule === rule._id && alarm.station === station && alarm.active);
      if (signal && signal.active !== isActive) await signalAlarm(rule, station, [signal]);
    }
  }
}
