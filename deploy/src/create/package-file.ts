import { readFile } from 'node:fs/promises';
import { COMPILED_PACKAGES, FRAMEWORKS, RANGES_FILE, SOURCE_PACKAGES, type Template } from './kit.ts';

/** What the service needs where it is deployed. Everything else is built into the release, or only helps to build it. */
const SERVICE_PACKAGES = ['access', 'embedded-mongo', 'service-kit'];
const SERVICE_LIBRARIES = ['fastify', 'mongoose', 'zod'];
const TOOLS = ['@types/node', '@types/ws', 'esbuild', 'tsx', 'typescript', 'vite', 'vitest'];

/** A created app's package.json. Other libraries get the version ranges that Orrery itself is tested with. */
export async function packageFile(name: string, template: Template): Promise<string> {
  const ranges = JSON.parse(await readFile(RANGES_FILE, 'utf8')) as Record<string, string>;
  const dependOn = (ours: string[], others: string[]) =>
    Object.fromEntries(
      [
        ...ours.map((part) => [`@orrery/${part}`, `file:vendor/${part}.tgz`]),
        ...others.map((library) => [library, ranges[library]]),
      ].sort(),
    );
  const { libraries, tools, checker } = FRAMEWORKS[template];
  const forBuilding = [...COMPILED_PACKAGES, ...SOURCE_PACKAGES].filter((part) => !SERVICE_PACKAGES.includes(part));

  const manifest = {
    name,
    version: '0.1.0',
    private: true,
    type: 'module',
    engines: { node: '>=20.19' },
    scripts: {
      dev: 'vite',
      'dev:portal': 'vite --mode portal',
      build: 'vite build && npm run build:service',
      'build:service':
        'orrery codes && esbuild service/main.ts --bundle --packages=external --platform=node --format=esm --outfile=build/service.js',
      start: 'node build/service.js',
      test: 'orrery codes && vitest run',
      typecheck: `orrery codes && ${checker} && tsc -p service`,
    },
    dependencies: dependOn(SERVICE_PACKAGES, SERVICE_LIBRARIES),
    devDependencies: dependOn([...forBuilding, 'cli', 'shell'], [...libraries, ...tools, ...TOOLS]),
  };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}
