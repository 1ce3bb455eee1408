import { titleIn, type Title } from '@orrery/access';

/** A message in both languages. Names that have translations of their own go in through `${…}`. */
export function say(write: (named: (name: Title) => string) => [en: string, chinese: string]): Title {
  return { en: write((name) => titleIn(name, 'en'))[0], 'zh-CN': write((name) => titleIn(name, 'zh-CN'))[1] };
}

/** A message that names nothing translated. */
export function plainly(en: string, chinese: string): Title {
  return { en, 'zh-CN': chinese };
}
