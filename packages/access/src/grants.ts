import { isEverything, moduleOf } from './codes.ts';
import { isPage, walk, type ResourceNode } from './resource.ts';
import { ROOT_ID, stableId } from './tree.ts';

/** A grant as stored: it follows the node's id, so renaming, moving or re-importing loses none. */
export interface Grant {
  module: string;
  id: string;
  /** Also everything whose code lies below this node's. */
  below?: boolean;
}

export const EVERYTHING: Grant = { module: '*', id: ROOT_ID, below: true };

/** A module's tree with the look-ups that access questions need. */
export interface IndexedTree {
  root: ResourceNode;
  byId: Map<string, ResourceNode>;
  /** By code and by second code. Several nodes may share a second code. */
  byCode: Map<string, ResourceNode[]>;
  parentOf: Map<ResourceNode, ResourceNode>;
  /** Nodes that a role gets from the file itself, by role key or `*`. */
  byRole: Map<string, ResourceNode[]>;
  /** Disabled nodes and all below them. */
  gone: Set<ResourceNode>;
}

function append<Value>(map: Map<string, Value[]>, key: string, value: Value): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

export function indexTree(root: ResourceNode): IndexedTree {
  const tree: IndexedTree = {
    root,
    byId: new Map(),
    byCode: new Map(),
    parentOf: new Map(),
    byRole: new Map(),
    gone: new Set(),
  };
  for (const { node, ancestors } of walk(root)) {
    const parent = ancestors.at(-1);
    tree.byId.set(stableId(node), node);
    append(tree.byCode, node.code, node);
    if (node.secondCode && node.secondCode !== node.code) append(tree.byCode, node.secondCode, node);
    if (parent) tree.parentOf.set(node, parent);
    if (node.disabled || (parent && tree.gone.has(parent))) tree.gone.add(node);
    const inherited = node.type === 'MN' ? ancestors.findLast((above) => above.roles)?.roles : undefined;
    for (const role of node.roles ?? inherited ?? []) append(tree.byRole, role, node);
  }
  return tree;
}

/** The grants that a code stands for: none if no node has it. A bare second code counts if one module alone has it. */
export function grantsOfCode(code: string, trees: ReadonlyMap<string, IndexedTree>): Grant[] {
  if (isEverything(code)) return [EVERYTHING];
  const plain = code.replace(/(:\*)+$/, '');
  const below = plain === code ? {} : { below: true };
  const find = (tree: IndexedTree | undefined, full: string): Grant[] => {
    const nodes = tree?.byCode.get(full) ?? [];
    const own = nodes.filter((node) => node.code === full);
    return (own.length > 0 ? own : nodes).map((node) => ({ module: moduleOf(full), id: stableId(node), ...below }));
  };

  const direct = find(trees.get(moduleOf(plain)), plain);
  if (direct.length > 0 || trees.has(moduleOf(plain))) return direct;
  const elsewhere = [...trees]
    .filter(([module, tree]) => tree.byCode.get(`${module}:${plain}`)?.some((node) => node.permission === plain))
    .map(([module, tree]) => find(tree, `${module}:${plain}`));
  return elsewhere.length === 1 ? elsewhere.flat() : [];
}

/** The code that a grant has today: none while its node is absent, as after a release that dropped it. */
export function codeOfGrant(grant: Grant, trees: ReadonlyMap<string, IndexedTree>): string | undefined {
  if (grant.module === EVERYTHING.module) return '*';
  const code = trees.get(grant.module)?.byId.get(grant.id)?.code;
  return code !== undefined && grant.below ? `${code}:*` : code;
}

/** Someone's roles, and all that those roles were granted. */
export interface Holder {
  roles: readonly string[];
  grants: readonly Grant[];
}

/**
 * The nodes of one module that a holder is granted, disabled ones included. A wildcard follows codes, not places, so
 * moving a declared page under another folder hands it to nobody.
 */
export function grantedNodes(tree: IndexedTree, { roles, grants }: Holder): Set<ResourceNode> {
  const granted = new Set(['*', ...roles].flatMap((role) => tree.byRole.get(role) ?? []));
  const prefixes = new Set<string>();
  for (const grant of grants) {
    if (grant.module === EVERYTHING.module) return new Set(tree.byId.values());
    const node = grant.module === tree.root.code ? tree.byId.get(grant.id) : undefined;
    if (node) granted.add(node);
    if (node && grant.below) prefixes.add(node.code);
  }
  if (prefixes.size > 0) {
    for (const node of tree.byId.values()) {
      for (let end = node.code.indexOf(':'); end !== -1; end = node.code.indexOf(':', end + 1)) {
        if (prefixes.has(node.code.slice(0, end))) granted.add(node);
      }
    }
  }
  for (const node of [...granted]) {
    const parent = tree.parentOf.get(node);
    if (node.type === 'BT' && parent && isPage(parent)) granted.add(parent);
  }
  return granted;
}

export interface ModuleAccess {
  /** What the holder sees of the module; absent if that is nothing. */
  resources: ResourceNode | undefined;
  /** Every code and second code held, with no wildcards. */
  permissions: string[];
}

/** The one answer from which menu, routes, buttons and the API guard all follow. */
export function accessTo(tree: IndexedTree, holder: Holder): ModuleAccess {
  const granted = grantedNodes(tree, holder);
  const permissions = new Set<string>();

  // Most people hold a small part of a tree, so only the ways to what they hold are walked.
  const onTheWay = new Set(granted);
  for (const node of onTheWay) onTheWay.add(tree.parentOf.get(node) ?? node);

  const visit = (node: ResourceNode): ResourceNode | undefined => {
    if (node.disabled || !onTheWay.has(node)) return undefined;
    const held = granted.has(node) && !node.public;
    if (held) permissions.add(node.code);
    if (held && node.secondCode) permissions.add(node.secondCode);
    const children = node.children.map(visit).filter((child) => child !== undefined);
    const { roles: _roles, public: _public, ...shown } = node;
    if (held && (node.type === 'BT' || isPage(node))) return { ...shown, children };
    if (children.length === 0) return undefined;
    // A page that is not itself granted is only a folder to the pages below it.
    return node.type === 'MN'
      ? { ...shown, componentPath: 'Layout', uri: node.path, children }
      : { ...shown, children };
  };

  const resources = visit(tree.root);
  return { resources, permissions: [...permissions] };
}

/** The declared pages of a module that open with no sign-in. */
export function publicPages(tree: IndexedTree): ResourceNode[] {
  return [...tree.byId.values()]
    .filter((node) => node.public && node.declared && isPage(node) && !tree.gone.has(node))
    .map((node) => ({ ...node, children: [] }));
}
