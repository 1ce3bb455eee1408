import { defineMessages, formatTime } from '@orrery/sdk';
import { durationText } from '../app/duration.ts';
import { Pill } from '../app/Pill.tsx';
import { useNow } from '../app/use-now.ts';

const t = defineMessages({
  en: { left: 'Due in {time}', over: 'Overdue by {time}' },
  'zh-CN': { left: '{time}后到期', over: '已超时 {time}' },
});

const SOON_MS = 4 * 3_600_000;

export function Due({ at }: { at: string }) {
  const left = Date.parse(at) - useNow();
  const tone = left < 0 ? 'danger' : left < SOON_MS ? 'warning' : 'neutral';
  return (
    <time dateTime={at} title={formatTime(at)}>
      <Pill tone={tone} label={t(left < 0 ? 'over' : 'left', { time: durationText(Math.abs(left)) })} />
    </time>
  );
}
