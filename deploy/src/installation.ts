import { existsSync } from 'node:fs';
import path from 'node:path';
import { BUNDLED_APPS, type ServiceName } from '@orrery/routes';

/** The checkout or the installed package. This code runs from deploy/src or, bundled, from deploy/dist. */
export const installationRoot = path.resolve(import.meta.dirname, '../..');

/** Where the parts of a portal are. Each function throws if its part has not been built. */
export const installation = {
  command: () => built('deploy/dist', 'main.js').file,
  service: (name: ServiceName) => built(`services/${name}/dist`, 'main.js').file,
  shell: () => built('shell/dist', 'index.html').folder,
  apps: () => BUNDLED_APPS.map((app) => built(`subapps/${app}/dist`, 'release.json').folder),
};

export type Installation = typeof installation;

function built(relativeFolder: string, name: string): { folder: string; file: string } {
  const folder = path.join(installationRoot, relativeFolder);
  const file = path.join(folder, name);
  if (!existsSync(file)) throw new Error(`${file} is missing. Run "npm run build" first.`);
  return { folder, file };
}
