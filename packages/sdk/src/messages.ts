import { titleIn, type Language, type Title } from '@orrery/access';
import { portal } from './portal.ts';

export type MessageValues = Record<string, string | number>;
export type Translate<Key extends string = string> = (key: Key, values?: MessageValues) => string;

/** Gives `t(key, values)`, which fills `{name}` from `values`. A key that one language lacks is a type error. */
export function defineMessages<Key extends string>(
  messages: { en: Record<Key, string> } & Record<Exclude<Language, 'en'>, Record<NoInfer<Key>, string>>,
): Translate<Key> {
  return (key, values = {}) => {
    // A newer shell may speak a language that this release has never heard of.
    const text = (messages[portal.language] ?? messages.en)[key] ?? key;
    return text.replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole));
  };
}

/** Text, or text by language, in the user's language. */
export function localize(title: Title): string {
  return titleIn(title, portal.language);
}

/** A time in the user's language and the browser's time zone. No time gives the empty string. */
export function formatTime(
  time: string | number | Date | null | undefined,
  options: Intl.DateTimeFormatOptions = { dateStyle: 'medium', timeStyle: 'short' },
): string {
  if (time == null || time === '') return '';
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? String(time) : date.toLocaleString(portal.language, options);
}
