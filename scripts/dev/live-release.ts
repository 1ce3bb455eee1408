import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { MANIFEST_FILE, SHELL_CONTRACT, type ReleaseManifest } from '@orrery/access';
import { viteBase } from './front-ends.ts';

/** Writes a release whose modules only point at the app's Vite server, so the shell loads it like any other. */
export function writeLiveRelease(app: string, folder: string): string {
  const sources = readdirSync(`subapps/${app}/src`, { recursive: true, encoding: 'utf8' });
  mkdirSync(folder, { recursive: true });

  function pointAt(module: string): string | undefined {
    const source = sources.find((file) => file === `${module}.ts` || file === `${module}.tsx`);
    if (!source) return undefined;
    const address = `${viteBase(app)}src/${source}`;
    const lines = [
      `import '${viteBase(app)}@vite/client';`,
      source.endsWith('.tsx') ? `import '${viteBase(app)}@id/@vitejs/plugin-react/preamble';` : '',
      `export * from '${address}';`,
      `export { default } from '${address}';`,
    ];
    writeFileSync(path.join(folder, `${module}.js`), lines.join('\n'));
    return `${module}.js`;
  }

  const views = sources
    .map((file) => file.replaceAll(path.sep, '/'))
    .flatMap((file) => /^(views\/.+?)(\/index)?\.(vue|tsx)$/.exec(file)?.[1] ?? []);
  const manifest: ReleaseManifest = {
    format: 1,
    name: app,
    version: '0.0.0-dev',
    contract: SHELL_CONTRACT,
    entry: pointAt('main') ?? 'main.js',
    background: pointAt('background'),
    files: [],
    views: Object.fromEntries(views.map((view) => [view, []])),
  };
  writeFileSync(path.join(folder, MANIFEST_FILE), JSON.stringify(manifest));
  copyFileSync(`subapps/${app}/resources.json`, path.join(folder, 'resources.json'));
  return folder;
}
