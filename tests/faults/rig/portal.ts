import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { BUNDLED_APPS, SERVICES } from '@orrery/routes';
import {
  ADMIN_PASSWORD,
  Api,
  findProgram,
  freePort,
  nginx,
  scratchFolder,
  SERVICE_TOKENS,
  startNginx,
  startService,
  watch,
  writeRelease,
  type Service,
  type ServiceName,
} from '@orrery/test-kit';
import { range } from './round.ts';

const mosquitto = findProgram('mosquitto');

export const portalParts = { missing: nginx.missing || !mosquitto, skipReason: 'needs nginx and mosquitto' };

/** No browser comes here, so the front ends need not be built. */
function emptyShell(): string {
  const folder = scratchFolder();
  writeFileSync(path.join(folder, 'index.html'), '<!doctype html>');
  return folder;
}

/** Runs every service behind nginx, as docs/operators.md has it. `atEnd` is given each thing to stop. */
export async function startServices(instances: number, settings: Record<string, string>, atEnd) {
  const ports = {} as Record<ServiceName, number[]>;
  const free = await Promise.all(range(SERVICES.length * instances + 1).map(() => freePort()));
  for (const name of SERVICES) ports[name] = free.splice(0, instances);
  const proxy = await startNginx(ports);
  atEnd(proxy.stop);
  const broker = watch(spawn(mosquitto!, ['-p', String(free[0])]));
  atEnd(() => broker.signal('SIGTERM'));

  const shared = {
    ORRERY_DATABASE: 'faults',
    ORRERY_TRUST_PROXY: '127.0.0.1',
    ORRERY_PUBLIC_URL: proxy.url,
    ORRERY_ADMIN_URL: proxy.url,
    ORRERY_WORK_ORDERS_URL: proxy.url,
    ORRERY_HMI_URL: proxy.url,
    ORRERY_ADMIN_PASSWORD: ADMIN_PASSWORD,
    ORRERY_GATEWAY_TOKEN: SERVICE_TOKENS.gateway,
    ORRERY_WORK_ORDERS_TOKEN: SERVICE_TOKENS['work-orders'],
    ORRERY_HMI_TOKEN: SERVICE_TOKENS.hmi,
    ORRERY_BUNDLED_APPS: BUNDLED_APPS.map((app) => writeRelease(app)).join(','),
    ORRERY_SHELL_DIR: emptyShell(),
    MQTT_URL: `mqtt://127.0.0.1:${free[0]}`,
    ORRERY_COMMAND_SECONDS: '60',
    LOG_LEVEL: 'warn',
    ...settings,
  };
  const services = {} as Record<ServiceName, Service[]>;
  const startAll = async (name: ServiceName) => {
    services[name] = await Promise.all(
      ports[name].map(async (port) => {
        const own = { PORT: String(port), ORRERY_SERVICE_TOKEN: SERVICE_TOKENS[name] };
        const service = await startService(name, { ...shared, ...own });
        atEnd(service.kill);
        return service;
      }),
    );
  };
  await startAll('admin');
  await Promise.all(SERVICES.filter((name) => name !== 'admin').map(startAll));
  return { proxy, services, admin: await new Api(proxy.url).signIn('admin', ADMIN_PASSWORD) };
}
