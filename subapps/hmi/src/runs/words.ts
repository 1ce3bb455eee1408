import { localize } from '@orrery/sdk';
import type { Command } from '../api.ts';
import { say, t } from '../words.ts';

export const COMMANDS = {
  start: say('Start', '开始'),
  pause: say('Pause', '暂停'),
  continue: say('Continue', '继续'),
  end: say('End', '结束'),
};

export const RUN_STATUSES = {
  starting: say('Starting', '正在启动'),
  'not-started': say('Did not start', '未能启动'),
  open: say('Open', '进行中'),
  ended: say('Ended', '已结束'),
};

export const VERDICTS = { pass: say('Pass', '合格'), fail: say('Fail', '不合格') };

const FAILURES = {
  expired: say('the station did not confirm it in time', '工位未及时确认'),
  offline: say('the station went offline', '工位已离线'),
  refused: say('the station refused it', '工位拒绝执行'),
};

export function outcomeOf({ status, failure = 'refused', error }: Command): string {
  if (status === 'pending') return t('Pending: waiting for the station to confirm', '等待工位确认');
  if (status === 'confirmed') return t('Confirmed', '已确认');
  const why = localize(FAILURES[failure]);
  return t(`Failed: ${why}. ${error ?? ''}`, `失败：${why}。${error ?? ''}`);
}
