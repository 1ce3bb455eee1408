import { runService } from '@orrery/service-kit';
import { service } from './service.ts';

await runService(service);
