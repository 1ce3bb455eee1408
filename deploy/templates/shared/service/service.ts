import { defineService } from '@orrery/service-kit';
import { codes } from './generated/codes.ts';
import { itemRoutes } from './items/routes.ts';

export const service = defineService({
  name: 'APP_NAME',
  title: 'APP_TITLE',
  codes,
  setUp(api) {
    itemRoutes(api);
  },
});
