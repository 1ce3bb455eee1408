import { buildTree } from '@orrery/access';
import { flatten, rowsOf } from './rows.ts';

const node = (type, name, children, more) => ({ id: name, name, title: name, type, children, ...more });
const page = (name, children, more) => node('MN', name, children, { componentPath: `views/${name}`, ...more });

/** A module whose `moved` page was declared in `goods`, and put under the module by an administrator. */
const declared = node('MD', 'STOCK', [
  node('MN', 'goods', [
    page('item', [node('BT', 'add'), node('BT', 'drop')], { title: { en: 'Items', 'zh-CN': '物料', de: 'Artikel' } }),
    page('moved', [node('BT', 'print')]),
    page('open', [], { public: true }),
  ]),
]);

export const tree = buildTree('STOCK', declared, { added: [], changed: [{ id: 'moved', parentId: '' }] });
export const roots = rowsOf([{ module: 'STOCK', tree }]);
export const rowNamed = (name) => flatten(roots).find((row) => row.node.name === name);
