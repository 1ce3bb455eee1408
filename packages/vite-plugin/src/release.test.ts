import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { build } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { importedComponents } from './element-plus.ts';
import { orrery } from './index.ts';

const APP = {
  'package.json': '{"version": "2.1.0", "type": "module"}',
  'resources.json': '// Stock\n{"id": "s", "name": "STOCK", "title": "Stock", "type": "MD"}',
  'src/main.ts': `export default import.meta.glob('./views/**/*.ts');`,
  'src/background.ts': `export default 'quiet';`,
  'src/views/item/index.ts': `import './item.css'; export default 'item';`,
  'src/views/item/item.css': '.item { color: red }',
};

const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'orrery-release-')));
symlinkSync(path.resolve(import.meta.dirname, '../../../node_modules'), path.join(folder, 'node_modules'), 'junction');
afterAll(() => rmSync(folder, { recursive: true }));

async function built(changes = {}) {
  const root = path.join(folder, 'stock');
  for (const [file, content] of Object.entries({ ...APP, ...changes })) {
    mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    writeFileSync(path.join(root, file), content);
  }
  await build({ root, configFile: false, logLevel: 'silent', plugins: [orrery()] });
  const read = (file) => readFileSync(path.join(root, 'dist', file), 'utf8');
  return { read, manifest: JSON.parse(read('release.json')) };
}

test('a release lists the files of its entry and of each view', async () => {
  const { manifest, read } = await built();
  expect(manifest).toMatchObject({ format: 1, name: 'stock', contract: 1, files: [manifest.entry] });
  expect(manifest.views['views/item'].map(read)).toEqual([
    expect.stringContaining('item'),
    expect.stringContaining('red'),
  ]);
  expect(read(manifest.background)).toContain('quiet');
  expect(read('resources.json')).toBe(APP['resources.json']);
});

test('the version changes when, and only when, the release does', async () => {
  const { version } = (await built()).manifest;
  expect(version).toMatch(/^2\.1\.0-[\da-f]{8}$/);
  expect((await built()).manifest.version).toBe(version);
  const retitled = await built({ 'resources.json': APP['resources.json'].replace('"Stock"', '"Store"') });
  expect(retitled.manifest.version).not.toBe(version);
});

test('a bad resource file or an entry with no app fails the build, and says why', async () => {
  await expect(built({ 'resources.json': '{"id": ' })).rejects.toThrow('resources.json');
  await expect(built({ 'src/main.ts': 'export const app = 1;' })).rejects.toThrow('default export');
});

test('only the styles of imported Element Plus components are bundled', async () => {
  const view = `import { ElTag } from 'element-plus'; export default ElTag;`;
  const { manifest, read } = await built({ 'src/views/tag.ts': view });
  const styles = read(manifest.views['views/tag'].find((file) => file.endsWith('.css')));
  expect(styles).toMatch(/^@layer element-plus.*\.el-tag/s);
  expect(styles).not.toContain('.el-table');
});

test('components are found under aliases, and types and other exports are passed over', () => {
  const code = `import { ElTableColumn as Column, vLoading,\n ElTableV2, type ElForm, useLocale } from "element-plus";`;
  expect(importedComponents(code)).toEqual(['table-column', 'loading', 'table-v2']);
});
