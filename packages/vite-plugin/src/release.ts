import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { MANIFEST_FILE, SHELL_CONTRACT, type ReleaseManifest } from '@orrery/access';
import { readResourceFile } from '@orrery/access/formats';
import type { Plugin } from 'vite';
import { describeBundle } from './manifest.ts';

export interface ReleaseOptions {
  /** The app's name in addresses. By default, its folder's. */
  name?: string;
  /** By default package.json's version and a hash of the files, since a version can be published only once. */
  version?: string;
}

const RESOURCE_FILE = 'resources.json';

/** Two copies of any of these would not see each other's contexts. */
const SINGLETONS = ['vue', 'vue-router', 'element-plus', 'react', 'react-dom', 'react-router-dom', 'antd'];

function findSource(root: string, name: string): string | undefined {
  return ['ts', 'tsx', 'js', 'jsx'].map((type) => path.join(root, 'src', `${name}.${type}`)).find(existsSync);
}

function readResources(root: string): Buffer {
  const file = path.join(root, RESOURCE_FILE);
  try {
    const content = readFileSync(file);
    readResourceFile(content.toString());
    return content;
  } catch (cause) {
    throw new Error(`${file}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
  }
}

function versionOf(root: string, outDir: string): string {
  const hash = createHash('sha256');
  const files = readdirSync(outDir, { recursive: true, withFileTypes: true }).filter((file) => file.isFile());
  for (const file of files.map(({ parentPath, name }) => path.join(parentPath, name)).sort()) {
    hash.update(path.relative(outDir, file)).update(readFileSync(file));
  }
  const packageFile = path.join(root, 'package.json');
  const own = existsSync(packageFile) ? (JSON.parse(readFileSync(packageFile, 'utf8')) as { version?: string }) : {};
  return `${own.version ?? '0.0.0'}-${hash.digest('hex').slice(0, 8)}`;
}

export function release(options: ReleaseOptions): Plugin {
  let root = '';
  return {
    name: 'orrery:release',
    config(config) {
      root = path.resolve(config.root ?? '');
      const entry = findSource(root, 'main');
      if (!entry) throw new Error(`${root} has no src/main.ts or src/main.tsx.`);
      const background = findSource(root, 'background');
      return {
        // Relative, so that a release runs from any address.
        base: config.base ?? './',
        resolve: { dedupe: SINGLETONS },
        build: {
          reportCompressedSize: false,
          rolldownOptions: {
            input: { entry, ...(background && { background }) },
            preserveEntrySignatures: 'allow-extension',
            output: { entryFileNames: '[name]-[hash].js' },
          },
        },
      };
    },
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: RESOURCE_FILE, source: readResources(root) });
    },
    writeBundle({ dir = 'dist' }, bundle) {
      const manifest: ReleaseManifest = {
        format: 1,
        name: options.name ?? path.basename(root),
        version: options.version ?? versionOf(root, dir),
        contract: SHELL_CONTRACT,
        ...describeBundle(bundle, path.join(root, 'src')),
      };
      writeFileSync(path.join(dir, MANIFEST_FILE), `${JSON.stringify(manifest, undefined, 2)}\n`);
    },
  };
}
