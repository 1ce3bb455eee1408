import cookie from '@fastify/cookie';
import { defineService, repeat, type Api } from '@orrery/service-kit';
import { identify } from './access/identify.ts';
import { freshPolicy } from './access/policy.ts';
import { trustBundledServices } from './access/programs.ts';
import { readRoutesFrom } from './access/route-catalogue.ts';
import { accessRoutes } from './access/routes.ts';
import { apiTokenRoutes } from './api-tokens/routes.ts';
import { publishBundled } from './apps/bundled.ts';
import { releaseFileRoutes } from './apps/files.ts';
import { pruneReleases } from './apps/prune.ts';
import { appRoutes } from './apps/routes.ts';
import { flushAuditInBackground } from './audit/flush.ts';
import { applyRetention } from './audit/retention.ts';
import { auditRoutes } from './audit/routes.ts';
import { departmentRoutes } from './departments/routes.ts';
import { dictionaryRoutes } from './dictionaries/routes.ts';
import { directoryRoutes } from './directory/routes.ts';
import { explainRoutes } from './explain/routes.ts';
import { codes } from './generated/codes.ts';
import { liveRoutes } from './me/live.ts';
import { profileRoutes } from './me/profile.ts';
import { meRoutes } from './me/routes.ts';
import { configureLdap } from './outside/ldap.ts';
import { singleSignOnRoutes } from './outside/routes.ts';
import { peopleFileRoutes } from './people-files/routes.ts';
import { portal, PORTAL_KEY } from './portal/model.ts';
import { portalRoutes } from './portal/routes.ts';
import { postRoutes } from './posts/routes.ts';
import { menuFileRoutes } from './resources/files.ts';
import { resourceRoutes } from './resources/routes.ts';
import { ensureBuiltInRoles } from './roles/model.ts';
import { roleRoutes } from './roles/routes.ts';
import { onlineRoutes } from './sessions/online.ts';
import { sessionRoutes } from './sessions/routes.ts';
import { adminSettings } from './settings.ts';
import { signInLogRoutes } from './sign-in-log/routes.ts';
import { twoStepRoutes } from './two-step/routes.ts';
import { ensureFirstAdministrator } from './users/first-administrator.ts';
import { dropExpiredRoles } from './users/memberships.ts';
import { userRoutes } from './users/routes.ts';

/** Routes that change the policy. The instance that took the change answers the very next request with it. */
const POLICY_ROUTES = /^\/api\/admin\/(roles|departments|resources|apps|settings)\b/;

export const adminService = defineService({
  name: 'admin',
  title: 'Orrery ADMIN',
  codes,
  settings: adminSettings,
  identify,

  async setUp(api, { settings, root, log, onStart, onStop }) {
    trustBundledServices(settings);
    configureLdap(settings, log);
    readRoutesFrom(() => root.swagger(), {
      'work-orders': settings.ORRERY_WORK_ORDERS_URL,
      hmi: settings.ORRERY_HMI_URL,
    });
    await api.register(cookie);
    api.addHook('onSend', async ({ method, url }, { statusCode }) => {
      if (method !== 'GET' && statusCode < 300 && POLICY_ROUTES.test(url)) await freshPolicy();
    });

    sessionRoutes(api);
    singleSignOnRoutes(api, settings);
    onlineRoutes(api);
    meRoutes(api);
    twoStepRoutes(api);
    profileRoutes(api);
    liveRoutes(api);
    userRoutes(api);
    roleRoutes(api);
    departmentRoutes(api);
    postRoutes(api);
    resourceRoutes(api);
    dictionaryRoutes(api, settings);
    apiTokenRoutes(api);
    directoryRoutes(api);
    accessRoutes(api);
    explainRoutes(api);
    auditRoutes(api);
    signInLogRoutes(api);
    // Those that take files have scopes of their own, so that every other route takes JSON alone.
    await api.register(async (scope: Api) =>
      portalRoutes(scope, settings.ORRERY_OIDC_ISSUER && settings.ORRERY_OIDC_LABEL),
    );
    await api.register(async (scope: Api) => peopleFileRoutes(scope));
    await api.register(async (scope: Api) => menuFileRoutes(scope));
    await api.register(appRoutes, settings);
    releaseFileRoutes(root);

    onStart(async () => {
      await ensureBuiltInRoles();
      await portal.ensure({ _id: PORTAL_KEY, settings: {} });
      await ensureFirstAdministrator(settings.ORRERY_ADMIN_PASSWORD);
      for (const folder of settings.ORRERY_BUNDLED_APPS) await publishBundled(folder);
      await freshPolicy();
      onStop(repeat('Writing the audit log', 1000, log, flushAuditInBackground).stop);
      onStop(repeat('Dropping expired roles', 1000, log, dropExpiredRoles).stop);
      onStop(repeat('Removing old log entries', 3_600_000, log, applyRetention).stop);
      onStop(repeat('Pruning old releases', 3_600_000, log, pruneReleases).stop);
    });
  },
});
