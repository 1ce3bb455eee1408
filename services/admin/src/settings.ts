import { listSetting, switchSetting, urlSetting } from '@orrery/service-kit';
import { z } from 'zod';
import { outsideSettings } from './outside/settings.ts';

const credential = z.string().min(32, 'must be at least 32 characters').optional();

export const adminSettings = z.object({
  ORRERY_ADMIN_PASSWORD: z.string().optional(),
  ORRERY_GATEWAY_TOKEN: credential,
  ORRERY_WORK_ORDERS_TOKEN: credential,
  ORRERY_HMI_TOKEN: credential,
  ORRERY_BUNDLED_APPS: listSetting,
  ORRERY_WORK_ORDERS_URL: urlSetting.optional(),
  ORRERY_HMI_URL: urlSetting.optional(),
  ORRERY_ALLOW_DEVELOPMENT: switchSetting,
  ...outsideSettings.shape,
});

export type AdminSettings = z.infer<typeof adminSettings>;
