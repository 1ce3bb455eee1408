import { Schema } from 'mongoose';
import { z } from 'zod';
import { displayNameSchema } from '../records/keys.ts';
import { Store, type Tracked } from '../records/store.ts';

const whole = (least: number, most: number) => z.number().int().min(least).max(most);

export const MOST_REMEMBERED_PASSWORDS = 12;

export const portalSettingsSchema = z.object({
  name: displayNameSchema,
  passwordMinLength: whole(8, 64),
  passwordKinds: whole(1, 4).describe('How many of: small letters, capitals, digits, anything else'),
  passwordHistory: whole(0, MOST_REMEMBERED_PASSWORDS).describe('How many recent passwords cannot be chosen again'),
  passwordMaxDays: whole(0, 3650).describe('0 for no expiry'),
  idleMinutes: whole(1, 43_200),
  signInHours: whole(1, 8760).describe('How long a sign-in lasts however active it is'),
  signInLogDays: whole(1, 3650),
  auditDays: z.union([z.literal(0), whole(30, 36_500)]).describe('0 keeps the audit log for ever'),
});

export type PortalSettings = z.infer<typeof portalSettingsSchema>;

export const DEFAULT_SETTINGS: PortalSettings = {
  name: 'Orrery',
  passwordMinLength: 8,
  passwordKinds: 1,
  passwordHistory: 0,
  passwordMaxDays: 0,
  idleMinutes: 720,
  signInHours: 168,
  signInLogDays: 180,
  auditDays: 0,
};

/** One record. It holds only what was set, so that a later release can add a setting with a default. */
export interface PortalRecord extends Tracked {
  settings: Partial<PortalSettings>;
  logo?: { type: string; base64: string; hash: string };
}

export const PORTAL_KEY = 'portal';

export const portal = new Store<PortalRecord>({
  kind: 'setting',
  chinese: '设置',
  fields: { settings: Schema.Types.Mixed, logo: Schema.Types.Mixed },
  describe: ({ settings, logo }) => ({ ...DEFAULT_SETTINGS, ...settings, logo: logo?.hash }),
});
