import { localize } from '@orrery/sdk';

/** Text in the user's language. The designers have hundreds of short labels, which read best where they are used. */
export function words(english: string, chinese: string): string {
  return localize({ en: english, 'zh-CN': chinese });
}
