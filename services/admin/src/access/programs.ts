import { codes } from '../generated/codes.ts';
import { EMPLOYEE_ROLE } from '../roles/model.ts';
import type { AdminSettings } from '../settings.ts';
import type { Caller } from './caller.ts';
import { holdingsOf } from './holdings.ts';
import type { Policy } from './policy.ts';
import { hashToken } from './tokens.ts';

/** The bundled services, whose credentials the operator sets. HMI opens repair orders as an employee would. */
const BUNDLED = [
  { app: 'gateway', setting: 'ORRERY_GATEWAY_TOKEN', holds: [codes.servicesRoute], roles: [], routes: [] },
  {
    app: 'work-orders',
    setting: 'ORRERY_WORK_ORDERS_TOKEN',
    holds: [codes.servicesIdentify, codes.servicesDirectory],
    roles: [],
    routes: ['GET /api/work-orders/dictionary-uses/:key'],
  },
  {
    app: 'hmi',
    setting: 'ORRERY_HMI_TOKEN',
    holds: [codes.servicesIdentify, codes.servicesDirectory],
    roles: [EMPLOYEE_ROLE],
    routes: [],
  },
] as const;

const bundledByHash = new Map<string, (typeof BUNDLED)[number]>();

export function trustBundledServices(settings: AdminSettings): void {
  for (const service of BUNDLED) {
    const token = settings[service.setting];
    if (token) bundledByHash.set(hashToken(token), service);
  }
}

function program(kind: 'service' | 'deploy', app: string, permissions: string[]): Caller {
  return {
    kind,
    app,
    username: `${kind}:${app}`,
    name: app,
    roles: [],
    permissions,
    routes: [],
    scopes: [],
    stamp: '',
  };
}

/** The service or deploy token with this hash. */
export function programWith(policy: Policy, hash: string): Caller | undefined {
  const bundled = bundledByHash.get(hash);
  if (bundled) {
    const { app, holds, roles, routes } = bundled;
    const granted = roles.length > 0 ? holdingsOf(policy, { username: `service:${app}`, roles }).permissions : [];
    return { ...program('service', app, [...holds, ...granted]), routes: [...routes] };
  }
  for (const app of policy.apps.values()) {
    if (app.serviceTokenHash === hash) return program('service', app._id, [codes.servicesIdentify]);
    if (app.deployTokenHash === hash) return program('deploy', app._id, [codes.appsPublish]);
  }
  return undefined;
}
