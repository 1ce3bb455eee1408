import { defineService } from '@orrery/service-kit';
import { delegationRoutes } from './delegations/routes.ts';
import { demoRoutes } from './demo/routes.ts';
import { subprocessHandler } from './effects/subprocess.ts';
import { startUpkeep } from './effects/upkeep.ts';
import { startEffectWorker, type EffectHandlers } from './effects/worker.ts';
import { Engine } from './engine.ts';
import { fileRoutes } from './files/routes.ts';
import { codes } from './generated/codes.ts';
import { hookHandler } from './hooks/handler.ts';
import { hookRoutes } from './hooks/routes.ts';
import { watchMailbox } from './intake/mailbox.ts';
import { publicRoutes } from './intake/public-routes.ts';
import { interchangeRoutes } from './interchange/routes.ts';
import { listRoutes } from './lists/routes.ts';
import { savedViewRoutes } from './lists/saved-views.ts';
import { setUpNotifications } from './notifications/set-up.ts';
import { orderRoutes } from './orders/routes.ts';
import { catalogueRoutes } from './processes/catalogue.ts';
import { draftRoutes } from './processes/drafts.ts';
import { libraryRoutes } from './processes/library.ts';
import { processRoutes } from './processes/routes.ts';
import { settingsSchema } from './settings.ts';
import { statsRoutes } from './stats/routes.ts';

export const workOrdersService = defineService({
  name: 'work-orders',
  title: 'Orrery work orders',
  codes,
  settings: settingsSchema,
  async setUp(api, context) {
    const engine = new Engine(context);
    processRoutes(api, engine);
    draftRoutes(api);
    interchangeRoutes(api);
    catalogueRoutes(api, engine);
    libraryRoutes(api, engine);
    orderRoutes(api, engine);
    listRoutes(api, engine);
    savedViewRoutes(api);
    statsRoutes(api, engine);
    if (context.settings.ORRERY_DEMO) demoRoutes(api, engine);
    delegationRoutes(api, engine);
    await fileRoutes(api, engine);
    hookRoutes(api, engine);
    const { mailer, handler: notification } = setUpNotifications(api, engine);
    await publicRoutes(api, engine, mailer);

    const handlers: EffectHandlers = { subprocess: subprocessHandler(engine), hook: hookHandler(engine), notification };
    context.onStart(() => {
      startEffectWorker(engine, handlers);
      startUpkeep(engine);
      watchMailbox(engine, mailer);
    });
  },
});
