import { Api } from './api.ts';
import { freshDatabase, mongoUri } from './database.ts';
import { writeRelease } from './release.ts';
import { ADMIN_PASSWORD, SERVICE_TOKENS, startService } from './service.ts';
import type { Environment, Service, ServiceName } from './service.ts';

type Other = Exclude<ServiceName, 'admin'>;

export interface Backend {
  /** Signed in as `admin`. Each call goes straight to the service that its path names. */
  admin: Api;
  /** Signed out. */
  anonymous: Api;
  adminService: Service;
  /** The settings with which a service joins this backend, also one that a test runs in its own process. */
  envFor(name: Other): Record<string, string>;
  /** Starts a service as a process. Calls go to the first instance of each. */
  start(name: Other, settings?: Environment): Promise<Service>;
  /** Sends `/api/<name>/` to a server that the test runs itself. */
  route(name: string, url: string): void;
  stop(): Promise<void>;
}

/** A real ADMIN on a fresh database, knowing the bundled apps' resources. No front end needs to be built. */
export async function startBackend(adminSettings: Environment = {}): Promise<Backend> {
  const database = { MONGODB_URI: adminSettings.MONGODB_URI ?? mongoUri(), ORRERY_DATABASE: freshDatabase() };
  const adminService = await startService('admin', {
    ...database,
    ORRERY_ADMIN_PASSWORD: ADMIN_PASSWORD,
    ORRERY_GATEWAY_TOKEN: SERVICE_TOKENS.gateway,
    ORRERY_WORK_ORDERS_TOKEN: SERVICE_TOKENS['work-orders'],
    ORRERY_HMI_TOKEN: SERVICE_TOKENS.hmi,
    ORRERY_BUNDLED_APPS: ['admin', 'work-orders', 'hmi'].map((app) => writeRelease(app)).join(','),
    ...adminSettings,
  });

  const services = [adminService];
  const urls = new Map<string, string>();
  const anonymous = new Api((path) => urls.get(/^\/api\/([^/]+)/.exec(path)?.[1] ?? '') ?? adminService.url);

  function envFor(name: Other): Record<string, string> {
    const workOrders = urls.get('work-orders');
    return {
      ...database,
      ORRERY_ADMIN_URL: adminService.url,
      ORRERY_SERVICE_TOKEN: SERVICE_TOKENS[name],
      ...(workOrders && { ORRERY_WORK_ORDERS_URL: workOrders }),
      ...(name === 'hmi' && { ORRERY_MQTT_PORT: '0' }),
    };
  }

  return {
    admin: await anonymous.signIn('admin', ADMIN_PASSWORD),
    anonymous,
    adminService,
    envFor,
    async start(name, settings) {
      const service = await startService(name, { ...envFor(name), ...settings });
      services.push(service);
      if (!urls.has(name)) urls.set(name, service.url);
      return service;
    },
    route: (name, url) => void urls.set(name, url),
    stop: async () => void (await Promise.all(services.map((service) => service.kill()))),
  };
}
