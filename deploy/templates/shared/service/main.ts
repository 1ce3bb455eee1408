import { startMongo } from '@orrery/embedded-mongo';
import { runService } from '@orrery/service-kit';
import { service } from './service.ts';

process.env.PORT ||= '8090';

if (!process.env.MONGODB_URI && !process.argv.includes('--openapi')) {
  console.log('MONGODB_URI is not set, so the data is kept in .orrery/. Set it in production.');
  process.env.MONGODB_URI = (await startMongo('.orrery/mongo')).uri;
}

await runService(service);
