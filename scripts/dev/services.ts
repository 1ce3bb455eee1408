import { exec } from 'node:child_process';
import { readdirSync, readFileSync, watch } from 'node:fs';
import { promisify } from 'node:util';
import { BUNDLED_APPS, SERVICES, type ServiceName } from '@orrery/routes';
import type { Portal } from '../../deploy/src/start/portal.ts';

const SETTLE_MS = 150;

const npmRun = (script: string) => promisify(exec)(`npm run --silent ${script}`);

/** The folders of a workspace and of every package that it is built from. */
function sourcesOf(workspace: string): string[] {
  const { dependencies = {} } = JSON.parse(readFileSync(`${workspace}/package.json`, 'utf8')) as {
    dependencies?: object;
  };
  const packages = Object.keys(dependencies).flatMap((name) => /^@orrery\/(.+)/.exec(name)?.[1] ?? []);
  return [`${workspace}/src`, ...packages.flatMap((name) => sourcesOf(`packages/${name}`))];
}

/** Watches folders rather than files, since many editors save by replacing the file. */
function watchTree(folder: string, onEdit: () => void, watched = new Set<string>()): void {
  if (!watched.has(folder)) {
    watched.add(folder);
    watch(folder, (_event, name) => {
      if (/\.(test|fixture)\.|^\.|~$|^generated$/.test(name ?? '')) return;
      watchTree(folder, onEdit, watched);
      onEdit();
    });
  }
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory() && entry.name !== 'generated') watchTree(`${folder}/${entry.name}`, onEdit, watched);
    }
  } catch {
    // The folder was removed.
    watched.delete(folder);
  }
}

/** Rebuilds and restarts the services that an edit reaches. If the build fails, the old process goes on. */
export function followServices(portal: Portal, writeReleases: () => unknown): void {
  const stale = new Set<ServiceName>();
  let queue = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  async function catchUp(): Promise<void> {
    const names = [...stale];
    stale.clear();
    await npmRun('codes');
    writeReleases();
    for (const name of names) {
      await npmRun(`build --workspace services/${name}`);
      portal.restart(name);
      console.log(`Restarting ${name}`);
    }
    const apps = names.filter((name) => name !== 'gateway');
    if (apps.length > 0) await npmRun(`api-types ${apps.join(' ')}`);
  }

  function markStale(...names: ServiceName[]): void {
    for (const name of names) stale.add(name);
    clearTimeout(timer);
    timer = setTimeout(() => {
      queue = queue
        .then(catchUp)
        .catch((error: Error & { stderr?: string }) => console.error(error.stderr || error.message));
    }, SETTLE_MS);
  }

  for (const name of SERVICES) {
    for (const folder of new Set(sourcesOf(`services/${name}`))) watchTree(folder, () => markStale(name));
  }
  for (const app of BUNDLED_APPS) {
    // ADMIN publishes the new tree as it starts.
    watch(`subapps/${app}`, (_event, name) => name === 'resources.json' && markStale('admin', app));
  }
}
