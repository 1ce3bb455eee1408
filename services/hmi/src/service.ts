import { defineService } from '@orrery/service-kit';
import { alarmRoutes } from './alarms/routes.ts';
import { ruleRoutes } from './alarms/rule-routes.ts';
import { runInBackground } from './background.ts';
import { codes } from './generated/codes.ts';
import { liveRoutes } from './live/routes.ts';
import { maintenanceRoutes } from './maintenance/routes.ts';
import { deploymentRoutes } from './models/deployment-routes.ts';
import { modelRoutes } from './models/routes.ts';
import { createLink } from './mqtt/create-link.ts';
import { runRoutes } from './runs/routes.ts';
import { settingsSchema } from './settings.ts';
import { commandRoutes } from './stations/command-routes.ts';
import { stationRoutes } from './stations/routes.ts';
import { telemetryRoutes } from './telemetry/routes.ts';

export const service = defineService({
  name: 'hmi',
  title: 'Orrery HMI',
  codes,
  settings: settingsSchema,
  async setUp(api, context) {
    const link = createLink(context);
    stationRoutes(api, link);
    commandRoutes(api, context);
    telemetryRoutes(api);
    runRoutes(api);
    await modelRoutes(api);
    deploymentRoutes(api);
    alarmRoutes(api);
    ruleRoutes(api);
    maintenanceRoutes(api);
    liveRoutes(api, context);
    runInBackground(context, link);
  },
});
