import { once } from 'node:events';
import path from 'node:path';
import { BUNDLED_APPS } from '@orrery/routes';
import { Command } from 'commander';
import { installation } from '../../deploy/src/installation.ts';
import { checkPort, lastingPort, localUrl } from '../../deploy/src/start/addresses.ts';
import { withStartOptions, type StartOptions } from '../../deploy/src/start/command.ts';
import { runPortal } from '../../deploy/src/start/run-portal.ts';
import { frontEnds } from './front-ends.ts';
import { writeLiveRelease } from './live-release.ts';
import { followServices } from './services.ts';

// Releases that point at Vite must not land in the data of `npm start`.
const options = withStartOptions(new Command('npm run dev --'))
  .setOptionValue('data', '.orrery-dev')
  .parse()
  .opts<StartOptions>();

const port = await checkPort(options.port, options.host, '--port').catch((error: Error) => {
  console.error(`orrery: ${error.message}`);
  process.exit(1);
});
const gatewayPort = await lastingPort();
process.env.ORRERY_PUBLIC_URL = localUrl(options.host, port);

const releases = () => BUNDLED_APPS.map((app) => writeLiveRelease(app, path.resolve(options.data, 'releases', app)));
const front = await frontEnds(localUrl('127.0.0.1', gatewayPort));
await once(front.listen(port, options.host), 'listening');

const portal = await runPortal(
  { ...options, demo: true, host: '127.0.0.1', port: gatewayPort },
  { ...installation, shell: () => path.resolve('shell'), apps: releases },
);
followServices(portal, releases);
