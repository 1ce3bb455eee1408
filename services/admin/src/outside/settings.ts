import { listSetting, switchSetting, urlSetting } from '@orrery/service-kit';
import { z } from 'zod';

/** `group=role` pairs, separated by commas. The group `*` is everyone from that provider. */
const roleMap = listSetting
  .refine((pairs) => pairs.every((pair) => /^.+=[^=]+$/.test(pair)), 'must be group=role pairs, separated by commas')
  .transform((pairs) =>
    pairs.map((pair) => ({ group: pair.replace(/=[^=]+$/, '').trim(), role: pair.replace(/^.+=/, '').trim() })),
  );

export type RoleMap = z.infer<typeof roleMap>;

export const outsideSettings = z.object({
  ORRERY_OIDC_ISSUER: urlSetting.optional(),
  ORRERY_OIDC_CLIENT_ID: z.string().default('orrery'),
  ORRERY_OIDC_CLIENT_SECRET: z.string().optional(),
  ORRERY_OIDC_LABEL: z.string().default('Single sign-on'),
  ORRERY_OIDC_SCOPES: z.string().default('openid profile email'),
  ORRERY_OIDC_USERNAME_CLAIM: z.string().default('preferred_username'),
  ORRERY_OIDC_GROUPS_CLAIM: z.string().default('groups'),
  ORRERY_OIDC_ROLES: roleMap,
  ORRERY_LDAP_URL: z.url({ protocol: /^ldaps?$/, error: 'must be an ldap or ldaps address' }).optional(),
  ORRERY_LDAP_START_TLS: switchSetting,
  ORRERY_LDAP_BIND_DN: z.string().optional(),
  ORRERY_LDAP_BIND_PASSWORD: z.string().optional(),
  ORRERY_LDAP_BASE_DN: z.string().default(''),
  ORRERY_LDAP_USERNAME_ATTRIBUTE: z.string().default('uid'),
  ORRERY_LDAP_ROLES: roleMap,
});

export type OutsideSettings = z.infer<typeof outsideSettings>;
