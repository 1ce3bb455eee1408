import type { Alarm, AlarmRule, AlarmSummary, Station } from '../api.ts';
import { formatValue, say, t } from '../words.ts';

export const PRIORITIES = { high: say('High', '高'), medium: say('Medium', '中'), low: say('Low', '低') };

export const ALARM_STATES = {
  active: say('Active', '报警中'),
  acknowledged: say('Acknowledged', '已确认'),
  cleared: say('Cleared, not acknowledged', '已恢复，未确认'),
  shelved: say('Shelved', '已搁置'),
  closed: say('Closed', '已关闭'),
};

export const RULE_KINDS = {
  'fail-rate': say('Fail rate', '不合格率'),
  'consecutive-fails': say('Consecutive fails', '连续不合格'),
  'telemetry-high': say('Telemetry too high', '遥测值过高'),
  'telemetry-low': say('Telemetry too low', '遥测值过低'),
  offline: say('Lost connection', '连接中断'),
};

/** 1 is the highest. */
export const rankOf = ({ priority }: Pick<AlarmSummary, 'priority'>) => Object.keys(PRIORITIES).indexOf(priority) + 1;

/** What an operator should see of a station's alarms: none that is shelved, and the worst first. */
export function pressingAlarms({ alarms }: Station): AlarmSummary[] {
  const order = (alarm: AlarmSummary) => (alarm.state === 'cleared' ? 10 : 0) + rankOf(alarm);
  return alarms.filter(({ state }) => state !== 'shelved').sort((a, b) => order(a) - order(b));
}

/** What a rule watches for, or with an alarm's own value, what happened. */
export function conditionOf({ kind, metric, window }: Alarm | AlarmRule, amount: number): string {
  const value = formatValue(amount);
  switch (kind) {
    case 'fail-rate':
      return t(`${value}% of the last ${window} parts failed`, `最近 ${window} 件中 ${value}% 不合格`);
    case 'consecutive-fails':
      return t(`${value} failed in a row`, `连续 ${value} 件不合格`);
    case 'telemetry-high':
      return t(`${metric} rose to ${value}`, `${metric} 升至 ${value}`);
    case 'telemetry-low':
      return t(`${metric} fell to ${value}`, `${metric} 降至 ${value}`);
    case 'offline':
      return t(`Offline for ${value} s`, `离线 ${value} 秒`);
  }
}
