import { runService } from '@orrery/service-kit';
import { workOrdersService } from './service.ts';

await runService(workOrdersService);
