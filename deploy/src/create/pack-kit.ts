// Part of the build: packs the packages that a created app depends on, since they are in no registry.
import { cp, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { installationRoot } from '../installation.ts';
import {
  COMPILED_PACKAGES,
  FRAMEWORKS,
  KIT_FOLDER,
  LOCK_FILE,
  RANGES_FILE,
  SOURCE_PACKAGES,
  TEMPLATES_FOLDER,
} from './kit.ts';
import { writeTarball } from './tarball.ts';

interface Manifest {
  version: string;
  exports?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

const THE_APPS_OWN = ['vite', ...Object.values(FRAMEWORKS).flatMap(({ libraries }) => libraries)];
const FOR_NODE: BuildOptions = { bundle: true, platform: 'node', format: 'esm', target: 'node20.19' };

const inRoot = (...parts: string[]) => path.join(installationRoot, ...parts);
const manifestOf = async (folder: string) =>
  JSON.parse(await readFile(inRoot(folder, 'package.json'), 'utf8')) as Manifest;

/** The app names every tarball itself. A bare `@orrery/…` left in here would send npm to the registry. */
function dependenciesOf({ dependencies = {} }: Manifest) {
  const outside = Object.entries(dependencies).filter(([name]) => !name.startsWith('@orrery/'));
  const peers = outside.filter(([name]) => THE_APPS_OWN.includes(name));
  return {
    dependencies: Object.fromEntries(outside.filter((entry) => !peers.includes(entry))),
    peerDependencies: Object.fromEntries(peers),
    peerDependenciesMeta: Object.fromEntries(peers.map(([name]) => [name, { optional: true }])),
  };
}

async function compile(folder: string, exports: Record<string, string>) {
  const entryPoints = Object.values(exports);
  const layout = { absWorkingDir: folder, outbase: 'src', outdir: 'lib', splitting: true };
  await build({ ...FOR_NODE, ...layout, entryPoints, packages: 'external' });
  const compiled = (source: string) => ({
    types: source,
    default: source.replace(/^\.\/src\/(.*)\.ts$/, './lib/$1.js'),
  });
  return Object.fromEntries(Object.entries(exports).map(([name, source]) => [name, compiled(source)]));
}

function packPackage(name: string): Promise<void> {
  return writeTarball(path.join(KIT_FOLDER, `${name}.tgz`), async (folder) => {
    const manifest = await manifestOf(`packages/${name}`);
    const filter = (file: string) => !/\.(test|fixture)\./.test(path.basename(file));
    await cp(inRoot('packages', name, 'src'), path.join(folder, 'src'), { recursive: true, filter });
    await cp(inRoot('LICENSE'), path.join(folder, 'LICENSE'));
    const exports = COMPILED_PACKAGES.includes(name) ? await compile(folder, manifest.exports ?? {}) : manifest.exports;
    return { ...manifest, ...dependenciesOf(manifest), exports, scripts: undefined, devDependencies: undefined };
  });
}

function packCommand(): Promise<void> {
  return writeTarball(path.join(KIT_FOLDER, 'cli.tgz'), async (folder) => {
    await build({
      ...FOR_NODE,
      entryPoints: [path.join(import.meta.dirname, 'team-command.ts')],
      outfile: path.join(folder, 'orrery.js'),
      external: ['@orrery/vite-plugin'],
      banner: {
        js: "#!/usr/bin/env node\nimport { createRequire as requireFor } from 'node:module'; const require = requireFor(import.meta.url);",
      },
    });
    const { version } = await manifestOf('deploy');
    return {
      name: '@orrery/cli',
      version,
      private: true,
      license: 'MIT',
      type: 'module',
      bin: { orrery: 'orrery.js' },
    };
  });
}

const packages = [...COMPILED_PACKAGES, ...SOURCE_PACKAGES];
await cp(inRoot('deploy/templates'), TEMPLATES_FOLDER, { recursive: true });
await Promise.all([...packages.map(packPackage), packCommand()]);

const manifests = await Promise.all([...packages.map((name) => `packages/${name}`), '.'].map(manifestOf));
const ranges = manifests.flatMap(({ dependencies, devDependencies }) =>
  Object.entries({ ...devDependencies, ...dependencies }),
);
await writeFile(RANGES_FILE, JSON.stringify(Object.fromEntries(ranges)));

const lock = JSON.parse(await readFile(inRoot('package-lock.json'), 'utf8')) as { packages: Record<string, object> };
const installed = Object.entries(lock.packages).filter(([place]) => /^node_modules\/(?!@orrery\/)/.test(place));
await writeFile(
  LOCK_FILE,
  JSON.stringify({ lockfileVersion: 3, packages: { '': {}, ...Object.fromEntries(installed) } }),
);
