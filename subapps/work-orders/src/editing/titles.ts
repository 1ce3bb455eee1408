import type { Title } from '@orrery/access';

/** A title's text in each language. Plain text counts as being in the language of whoever edits it. */
export function textsOf(title: Title | undefined, own: string): Readonly<Record<string, string>> {
  return typeof title === 'string' ? { [own]: title } : (title ?? {});
}

/** The title with one language's text changed. It is plain text for as long as it has no translation. */
export function withText(title: Title | undefined, own: string, language: string, text: string): Title | undefined {
  const entries = Object.entries({ ...textsOf(title, own), [language]: text }).filter(([, one]) => one !== '');
  if (entries.every(([key]) => key === own)) return entries[0]?.[1];
  return Object.fromEntries(entries);
}
