import { parentPort, workerData } from 'node:worker_threads';
import { convertUploads, type Uploads } from '../interchange/convert.ts';

parentPort?.postMessage(await convertUploads(workerData as Uploads));
