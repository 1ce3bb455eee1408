import { defineMessages } from '@orrery/sdk';

const t = defineMessages({
  en: { program: '{name} (automatic)', guest: 'Outside requester' },
  'zh-CN': { program: '{name}（自动）', guest: '外部申请人' },
});

/** A name as the service gives it. One that is no person's, as `service:hmi`, is put in words. */
export function actorText(name: string): string {
  if (name.startsWith('guest:')) return t('guest');
  const [, program] = /^service:(.+)$/.exec(name) ?? [];
  return program ? t('program', { name: program.toUpperCase() }) : name;
}
