import { defineMessages } from '@orrery/sdk';

const t = defineMessages({
  en: { program: '{name} (automatic)' },
  'zh-CN': { program: '{name}（自动）' },
});

/** A name as the service gives it. One that is only a program's account, as `service:hmi`, is put in words. */
export function actorText(name: string): string {
  const [, program] = /^service:(.+)$/.exec(name) ?? [];
  return program ? t('program', { name: program.toUpperCase() }) : name;
}
