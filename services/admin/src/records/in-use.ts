import { conflict, say } from '@orrery/service-kit';

const NAMED = 5;

export interface Use {
  en: string;
  chinese: string;
  keys: string[];
}

/** Refuses to delete something that is in use, and says what uses it. */
export function refuseIfUsed(name: string, uses: Use[]): void {
  const found = uses.filter(({ keys }) => keys.length > 0);
  if (found.length === 0) return;
  const list = (language: 'en' | 'chinese') =>
    found
      .map(({ keys, ...words }) => {
        const more = keys.length > NAMED ? ` … (${keys.length})` : '';
        return `${words[language]} ${keys.slice(0, NAMED).join(', ')}${more}`;
      })
      .join('; ');
  throw conflict('in-use', say(`"${name}" is in use by ${list('en')}.`, `“${name}”正被使用：${list('chinese')}。`));
}
