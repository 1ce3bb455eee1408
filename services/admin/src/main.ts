import { runService, withDatabase } from '@orrery/service-kit';
import { adminService } from './service.ts';
import { rescueAdministrator } from './users/rescue.ts';

const [flag, username = 'admin'] = process.argv.slice(2);
if (flag === '--reset-admin') {
  const password = process.env.ORRERY_ADMIN_PASSWORD || undefined;
  await withDatabase(adminService, async () => console.log(await rescueAdministrator(username, password)));
} else {
  await runService(adminService);
}
