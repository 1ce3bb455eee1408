import { runService } from '@orrery/service-kit';
import { adminService } from './service.ts';

await runService(adminService);
