import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { AppEntry } from '@orrery/access';
import type { Plugin } from 'vite';

const BASE = '/@orrery/dev/';

/** Their `.vue` files cannot be pre-bundled, and a package that is only half bundled would run twice. */
const SOURCE_PACKAGES = ['@orrery/access', '@orrery/actions', '@orrery/sdk', '@orrery/table-page'];

function sourceNamed(root: string, name: string): string | undefined {
  return readdirSync(path.join(root, 'src')).find((file) => new RegExp(`^${name}\\.[jt]sx?$`).test(file));
}

/** The working copy, described to the shell as if it were a release. */
export function entryOf(root: string, name: string, module: string): AppEntry {
  const background = sourceNamed(root, 'background') && 'background.js';
  return { name, module, version: 'dev', base: BASE, entry: `${BASE}main.js`, files: [], views: {}, background };
}

function usesReact(root: string): boolean {
  try {
    return !!createRequire(path.join(root, 'package.json')).resolve('react-dom');
  } catch {
    return false;
  }
}

/** Serves the app's entries with hot reload. No page of Vite's own loads them, so they bring its client themselves. */
export function workingCopy(): Plugin {
  let root = '';
  let refreshesReact = false;
  return {
    name: 'orrery:working-copy',
    config(config) {
      root = path.resolve(config.root ?? '');
      const adapters = `node_modules/@orrery/{sdk,table-page}/src/${usesReact(root) ? 'react' : 'vue'}/*.{ts,tsx,vue}`;
      return {
        base: '/',
        appType: 'custom',
        server: { watch: { ignored: ['**/.orrery/**'] } },
        // Whatever the first scan misses costs a reload of the page when it is found.
        optimizeDeps: {
          entries: ['src/**/*.{js,jsx,ts,tsx,vue}', '!src/**/*.test.*', adapters],
          exclude: [...SOURCE_PACKAGES, 'element-plus/es/components'],
        },
      };
    },
    configResolved({ plugins }) {
      refreshesReact = plugins.some(({ name }) => name.startsWith('vite:react'));
    },
    resolveId: (id) => (id.startsWith(BASE) ? id : undefined),
    load(id) {
      const source = id.startsWith(BASE) && sourceNamed(root, id.startsWith(`${BASE}main.js`) ? 'main' : 'background');
      if (!source) return undefined;
      return [
        "import '/@vite/client';",
        refreshesReact ? "import '@vitejs/plugin-react/preamble';" : '',
        `export { default } from '/src/${source}';`,
      ].join('\n');
    },
  };
}
