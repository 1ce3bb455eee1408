import cookie from '@fastify/cookie';
import { defineService, repeat } from '@orrery/service-kit';
import { identify } from './access/identify.ts';
import { freshPolicy } from './access/policy.ts';
import { trustBundledServices } from './access/programs.ts';
import { accessRoutes } from './access/routes.ts';
import { apiTokenRoutes } from './api-tokens/routes.ts';
import { publishBundled } from './apps/bundled.ts';
import { releaseFileRoutes } from './apps/files.ts';
import { pruneReleases } from './apps/prune.ts';
import { appRoutes } from './apps/routes.ts';
import { flushAudit } from './audit/flush.ts';
import { departmentRoutes } from './departments/routes.ts';
import { dictionaryRoutes } from './dictionaries/routes.ts';
import { directoryRoutes } from './directory/routes.ts';
import { codes } from './generated/codes.ts';
import { liveRoutes } from './me/live.ts';
import { profileRoutes } from './me/profile.ts';
import { meRoutes } from './me/routes.ts';
import { resourceRoutes } from './resources/routes.ts';
import { ensureBuiltInRoles } from './roles/model.ts';
import { roleRoutes } from './roles/routes.ts';
import { sessionRoutes } from './sessions/routes.ts';
import { adminSettings } from './settings.ts';
import { ensureFirstAdministrator } from './users/first-administrator.ts';
import { userRoutes } from './users/routes.ts';

/** Routes that change the policy. The instance that took the change answers the very next request with it. */
const POLICY_ROUTES = /^\/api\/admin\/(roles|departments|resources|apps)\b/;

export const adminService = defineService({
  name: 'admin',
  title: 'Orrery ADMIN',
  codes,
  settings: adminSettings,
  identify,

  async setUp(api, { settings, root, log, onStart, onStop }) {
    trustBundledServices(settings);
    await api.register(cookie);
    api.addHook('onSend', async ({ method, url }, { statusCode }) => {
      if (method !== 'GET' && statusCode < 300 && POLICY_ROUTES.test(url)) await freshPolicy();
    });

    sessionRoutes(api);
    meRoutes(api);
    profileRoutes(api);
    liveRoutes(api);
    userRoutes(api);
    roleRoutes(api);
    departmentRoutes(api);
    resourceRoutes(api);
    dictionaryRoutes(api);
    apiTokenRoutes(api);
    directoryRoutes(api);
    accessRoutes(api);
    await api.register(appRoutes, settings);
    releaseFileRoutes(root);

    onStart(async () => {
      await ensureBuiltInRoles();
      await ensureFirstAdministrator(settings.ORRERY_ADMIN_PASSWORD);
      for (const folder of settings.ORRERY_BUNDLED_APPS) await publishBundled(folder);
      await freshPolicy();
      onStop(repeat('Writing the audit log', 1000, log, flushAudit).stop);
      onStop(repeat('Pruning old releases', 3_600_000, log, pruneReleases).stop);
    });
  },
});
