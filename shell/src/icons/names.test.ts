import { expect, test } from 'vitest';
import { iconNamed } from './names.ts';

test.each([
  ['list-tree', 'list-tree'],
  ['peoples', 'users'],
  ['el-icon-s-tools', 'wrench'],
  ['OfficeBuilding', 'building'],
  ['UserFilled', 'user'],
  ['lucide:scan-line', 'scan'],
  ['#', undefined],
  ['constructor', undefined],
  [undefined, undefined],
])('%s is drawn as %s', (given, name) => {
  expect(iconNamed(given)).toBe(name);
});
