import { isEmpty, type Values } from '@orrery/actions';
import { joinTitle, splitTitle } from '../records/titles.ts';
import { splitKey, type NodeRow } from './rows.ts';

/** A node as its form shows it. */
export function valuesOf({ node, kind, parent }: NodeRow): Values {
  const { main, chinese } = splitTitle(node.title);
  return { ...node, kind, parentId: parent?.key, title: main, chineseTitle: chinese };
}

/** The request that adds the node which a form describes. */
export function additionOf({ kind, parentId, title, chineseTitle, ...fields }: Values) {
  const parent = splitKey(String(parentId));
  const node = {
    ...Object.fromEntries(Object.entries(fields).filter(([, value]) => !isEmpty(value))),
    ...(kind === 'folder' && { componentPath: 'Layout' }),
    type: kind === 'button' ? 'BT' : 'MN',
    parentId: parent.id,
    title: joinTitle(String(title), String(chineseTitle ?? '')),
  };
  return { module: parent.module, node };
}

/** A switch that is off, an empty list and an absent field all mean the same. */
const meaning = (value: unknown) => JSON.stringify(isEmpty(value) ? false : value);

/** Only what the user changed, so that the rest of a declared node goes on following its app's releases. */
export function changeOf(row: NodeRow, { title, chineseTitle, parentId, ...fields }: Values): Values {
  const before: Values = { ...row.node, parentId: row.parent?.node.id };
  const after: Values = {
    ...fields,
    ...(typeof parentId === 'string' && { parentId: splitKey(parentId).id }),
    title: joinTitle(String(title), String(chineseTitle ?? ''), row.node.title),
  };
  // No roles at all means those of the folder above; an empty list would mean none.
  if ('roles' in after && isEmpty(after.roles)) after.roles = null;
  return Object.fromEntries(Object.entries(after).filter(([key, value]) => meaning(value) !== meaning(before[key])));
}
