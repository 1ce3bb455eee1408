import { randomBytes } from 'node:crypto';
import type { BundledApp, ServiceName } from '@orrery/routes';
import type { Database } from '../database.ts';

export interface Plan {
  host: string;
  ports: Record<ServiceName | 'mqtt', number>;
  publicUrl?: string;
  database: Database;
  demo: boolean;
  adminPassword?: string;
  shell: string;
  apps: string[];
}

/** The environment of each service of one portal. Their credentials are made afresh, and stored nowhere. */
export function serviceEnvironments(plan: Plan): Record<ServiceName, NodeJS.ProcessEnv> {
  const token = () => randomBytes(32).toString('base64url');
  const tokens = { gateway: token(), workOrders: token(), hmi: token() };
  const urlOf = (app: BundledApp) => `http://127.0.0.1:${plan.ports[app]}`;

  const shared = (name: ServiceName) => ({
    ...process.env,
    PORT: String(plan.ports[name]),
    LOG_LEVEL: process.env.LOG_LEVEL || 'warn',
    ORRERY_PUBLIC_URL: plan.publicUrl,
    ORRERY_ADMIN_PASSWORD: undefined,
    ORRERY_ADMIN_URL: urlOf('admin'),
    ORRERY_WORK_ORDERS_URL: urlOf('work-orders'),
    ORRERY_HMI_URL: urlOf('hmi'),
  });
  const behindGateway = (name: BundledApp) => ({
    ...shared(name),
    ...plan.database,
    HOST: '127.0.0.1',
    ORRERY_TRUST_PROXY: '127.0.0.1',
    ORRERY_DEMO: String(plan.demo),
  });

  return {
    gateway: {
      ...shared('gateway'),
      HOST: plan.host,
      ORRERY_SERVICE_TOKEN: tokens.gateway,
      ORRERY_SHELL_DIR: plan.shell,
    },
    admin: {
      ...behindGateway('admin'),
      ORRERY_ADMIN_PASSWORD: plan.adminPassword,
      ORRERY_GATEWAY_TOKEN: tokens.gateway,
      ORRERY_WORK_ORDERS_TOKEN: tokens.workOrders,
      ORRERY_HMI_TOKEN: tokens.hmi,
      ORRERY_BUNDLED_APPS: plan.apps.join(','),
    },
    'work-orders': { ...behindGateway('work-orders'), ORRERY_SERVICE_TOKEN: tokens.workOrders },
    hmi: {
      ...behindGateway('hmi'),
      ORRERY_SERVICE_TOKEN: tokens.hmi,
      ORRERY_MQTT_PORT: String(plan.ports.mqtt),
      ORRERY_MQTT_HOST: process.env.ORRERY_MQTT_HOST || plan.host,
    },
  };
}
