import { accessTo, grantsOfCode, indexTree } from '@orrery/access';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { flatten } from '../resources/rows.ts';
import { roots, rowNamed, tree } from '../resources/stock.fixture.ts';
import { setWildcard, tick, ticksOf } from './ticks.ts';

const short = (grants) => grants.map((code) => code.replace('STOCK:goods:', '')).sort();

it.each([
  ['a page grants none of its buttons', [], 'item', true, ['item']],
  ['a button brings its page', [], 'add', true, ['item', 'item:add']],
  ['a folder grants all below it but public pages', [], 'goods', true, ['item', 'item:add', 'item:drop']],
  ['a page takes its buttons with it', ['STOCK:goods:item:add', 'OTHER:kept'], 'item', false, ['OTHER:kept']],
  ['the last button leaves its page', ['STOCK:goods:item:add'], 'add', false, ['item']],
  [
    'an exception spells a wildcard out',
    ['STOCK:goods:*'],
    'add',
    false,
    ['item', 'item:drop', 'moved', 'moved:print'],
  ],
])('%s', (_, grants, name, on, expected) => {
  expect(short(tick(roots, grants, rowNamed(name), on))).toEqual(expected);
});

it('after any clicks, the ticked pages and buttons are exactly those that the service would allow', () => {
  const indexed = indexTree(tree);
  const rows = flatten(roots);
  const click = fc.tuple(fc.constantFrom(tick, setWildcard), fc.constantFrom(...rows.keys()), fc.boolean());
  const agrees = (first, clicks) => {
    const codes = clicks.reduce((grants, [change, index, on]) => change(roots, grants, rows[index], on), first);
    const grants = codes.flatMap((code) => grantsOfCode(code, new Map([['STOCK', indexed]])));
    const allowed = accessTo(indexed, { roles: [], grants }).permissions;
    const ticks = ticksOf(roots, codes);
    for (const { key, node } of rows.filter(({ kind }) => kind === 'page' || kind === 'button')) {
      if (!node.public) expect(ticks.get(key).state === 'on', node.code).toBe(allowed.includes(node.code));
    }
  };
  fc.assert(fc.property(fc.constantFrom([], ['*']), fc.array(click), agrees), { seed: 7 });
});
