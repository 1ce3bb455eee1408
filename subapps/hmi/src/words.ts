import { formatTime, localize, portal } from '@orrery/sdk';

/** Text in both languages, for configuration that outlives a change of language. */
export const say = (en: string, chinese: string) => ({ en, 'zh-CN': chinese });

/** Text in the user's language, for templates. */
export const t = (en: string, chinese: string) => localize(say(en, chinese));

export const NOTHING = '–';

export function formatNumber(value: number | undefined, maximumFractionDigits = 0): string {
  return value?.toLocaleString(portal.language, { maximumFractionDigits }) ?? NOTHING;
}

/** A measurement of any size, to four digits or to the unit. */
export function formatValue(value: number): string {
  return Math.abs(value) >= 1000
    ? formatNumber(value)
    : value.toLocaleString(portal.language, { maximumSignificantDigits: 4 });
}

/** Rounded down, so that a run with a failed part never shows 100%. */
export function formatShare(share: number | undefined): string {
  return share === undefined ? NOTHING : `${(Math.floor(share * 1000 + 1e-9) / 10).toFixed(1)}%`;
}

export function formatDuration(ms: number): string {
  const seconds = Math.max(0, Math.floor(ms / 1000));
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  if (minutes < 1) return t(`${seconds} s`, `${seconds} 秒`);
  if (hours < 1) return t(`${minutes} min ${seconds % 60} s`, `${minutes} 分 ${seconds % 60} 秒`);
  if (hours < 48) return t(`${hours} h ${minutes % 60} min`, `${hours} 小时 ${minutes % 60} 分`);
  return t(`${Math.floor(hours / 24)} days`, `${Math.floor(hours / 24)} 天`);
}

export const formatClock = (time: string | number) => formatTime(time, { timeStyle: 'medium', hourCycle: 'h23' });
export const formatInstant = (time: string) =>
  formatTime(time, { dateStyle: 'medium', timeStyle: 'medium', hourCycle: 'h23' });

/** The time alone if it is today's. */
export function formatRecent(time: string): string {
  return new Date(time).toDateString() === new Date().toDateString() ? formatClock(time) : formatInstant(time);
}

export function formatModel(model: { key: string; version: number } | undefined): string {
  return model ? `${model.key} v${model.version}` : NOTHING;
}
