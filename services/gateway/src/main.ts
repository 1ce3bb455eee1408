import { runServer } from '@orrery/service-kit';
import { buildGateway } from './gateway.ts';

await runServer('gateway', () => buildGateway(process.env));
