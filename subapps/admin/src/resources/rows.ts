import { isOutsideLink, isPage, walk, type ResourceNode } from '@orrery/access';
import type { Text } from '@orrery/actions';
import { mentions, say, type TreeConfig } from '@orrery/table-page';
import { api, type Schemas } from '../api.ts';

export type Module = Omit<Schemas['Module'], 'tree'> & { tree: ResourceNode };

export type Kind = 'app' | 'folder' | 'page' | 'link' | 'button';

export const KINDS: Record<Kind, Text> = {
  app: say('App', '应用'),
  folder: say('Folder', '目录'),
  page: say('Page', '页面'),
  link: say('Outside link', '外部链接'),
  button: say('Button', '按钮'),
};

/** A resource with its place among all modules. */
export interface NodeRow {
  /** The module and the node's id, joined by `:`. */
  key: string;
  kind: Kind;
  node: ResourceNode;
  module: Module;
  parent?: NodeRow;
  /** The row itself among them. */
  siblings: NodeRow[];
  children: NodeRow[];
}

function kindOf(node: ResourceNode): Kind {
  if (node.type !== 'MN') return node.type === 'MD' ? 'app' : 'button';
  if (isOutsideLink(node.uri)) return 'link';
  return isPage(node) ? 'page' : 'folder';
}

export function rowsOf(modules: readonly Module[]): NodeRow[] {
  const add = (node: ResourceNode, module: Module, siblings: NodeRow[], parent?: NodeRow) => {
    const key = `${module.module}:${node.id}`;
    const row: NodeRow = { key, kind: kindOf(node), node, module, parent, siblings, children: [] };
    siblings.push(row);
    for (const child of node.children) add(child, module, row.children, row);
  };
  const roots: NodeRow[] = [];
  for (const module of modules) add(module.tree, module, roots);
  return roots;
}

export function splitKey(key: string): { module: string; id: string } {
  const [module = '', ...id] = key.split(':');
  return { module, id: id.join(':') };
}

export function flatten(rows: readonly NodeRow[]): NodeRow[] {
  return rows.flatMap((row) => [...walk(row)].map(({ node }) => node));
}

export async function loadRows(signal?: AbortSignal): Promise<NodeRow[]> {
  return rowsOf((await api.get('/api/admin/resources', { signal })).items);
}

export const resourceTree: TreeConfig<NodeRow> = {
  children: (row) => row.children,
  openLevels: 2,
  matches: ({ node, kind }, filters) =>
    mentions([node.title, node.code, node.secondCode, node.path], String(filters.q ?? '')) &&
    kind === (filters.kind ?? kind),
};
