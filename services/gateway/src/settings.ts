import { DEFAULT_PORTS, policySettings, type BundledApp } from '@orrery/routes';
import { serverSettings, urlSetting } from '@orrery/service-kit';
import { z } from 'zod';

const addressOf = (app: BundledApp) => urlSetting.default(`http://127.0.0.1:${DEFAULT_PORTS[app]}`);

export const gatewaySettings = serverSettings.extend({
  ...policySettings.shape,
  ORRERY_ADMIN_URL: addressOf('admin'),
  ORRERY_WORK_ORDERS_URL: addressOf('work-orders'),
  ORRERY_HMI_URL: addressOf('hmi'),
  ORRERY_SERVICE_TOKEN: z.string(),
  ORRERY_SHELL_DIR: z.string(),
  ORRERY_METRICS_PORT: z.coerce.number().int().min(1).max(65_535).optional(),
});

export type GatewaySettings = z.infer<typeof gatewaySettings>;

export function serviceUrls(settings: GatewaySettings): Record<BundledApp, string> {
  return {
    admin: settings.ORRERY_ADMIN_URL,
    'work-orders': settings.ORRERY_WORK_ORDERS_URL,
    hmi: settings.ORRERY_HMI_URL,
  };
}
