// Bundles the workspace in the current folder into dist/, so that it runs with no workspace links.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import root from '../package.json' with { type: 'json' };

// Worker threads and child processes need a file of their own: each src/workers/<name>.ts becomes dist/<name>.js.
const workers = existsSync('src/workers') ? readdirSync('src/workers').filter((file) => /^[^.]+\.ts$/.test(file)) : [];

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ['src/main.ts', ...workers.map((file) => `src/workers/${file}`)],
  entryNames: '[name]',
  outdir: 'dist',
  bundle: true,
  splitting: true,
  platform: 'node',
  format: 'esm',
  target: 'node20.19',
  // jsonc-parser's CommonJS build hides its imports from bundlers.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  // The root package's own dependencies load files from their folders, so they are installed rather than bundled.
  external: Object.keys(root.dependencies),
  banner: {
    js: "import { createRequire as bundleRequire } from 'node:module'; const require = bundleRequire(import.meta.url);",
  },
  logLevel: 'warning',
});
