import { qualify } from './codes.ts';
import { isOutsideLink, walk, type Resource, type ResourceFields, type ResourceNode } from './resource.ts';

/** What an administrator may change on a declared node. The rest belongs to the release. */
export const CHANGEABLE = [
  'title',
  'icon',
  'sort',
  'redirectUri',
  'hidden',
  'disabled',
  'noCache',
  'fullScreen',
  'alwaysShow',
] as const;

export type NodeChange = { id: string; parentId?: string } & Partial<Pick<ResourceFields, (typeof CHANGEABLE)[number]>>;

/** A node of the overlay's own. `parentId` is `ROOT_ID` directly under the module. */
export type AddedNode = ResourceFields & { parentId: string };

/** The layer that administrators and imports put over what a release declares. */
export interface Overlay {
  added: AddedNode[];
  changed: NodeChange[];
}

/** Overlays and grants name the module's own node by this, whichever id a file gives it. */
export const ROOT_ID = '';

export const EMPTY_OVERLAY: Overlay = { added: [], changed: [] };

export function stableId(node: Pick<ResourceFields, 'id' | 'type'>): string {
  return node.type === 'MD' ? ROOT_ID : node.id;
}

function place(node: ResourceNode, parent: ResourceNode, module: string): void {
  node.code = `${parent.code}:${node.name}`;
  if (node.permission) node.secondCode = qualify(module, node.permission);
  if (node.type !== 'MN' || isOutsideLink(node.uri)) return;
  const uri = node.uri ?? node.name;
  const joined = uri.startsWith('/') ? uri : `${parent.path ?? ''}/${uri}`;
  node.path = joined.replace(/\/{2,}/g, '/').replace(/(?<=.)\/$/, '');
}

function declare(resource: Resource, module: string, parent?: ResourceNode): ResourceNode {
  const node: ResourceNode = { ...resource, code: module, declared: true, children: [] };
  if (parent) place(node, parent, module);
  node.children = (resource.children ?? []).map((child) => declare(child, module, node));
  return node;
}

/**
 * Lays an overlay over a release's tree. Any overlay gives a tree: a later release may drop a parent or take a code, and
 * the module must still open. An orphan goes under the module, and an added node gives way to a declared one.
 */
export function buildTree(module: string, declared: Resource | undefined, overlay = EMPTY_OVERLAY): ResourceNode {
  const root = declare(declared ?? { id: module, name: module, title: module, type: 'MD' }, module);
  root.declared = declared !== undefined;

  const nodes = new Map<string, ResourceNode>();
  const parents = new Map<string, string>();
  const declaredCodes = new Map<string, ResourceNode>();
  for (const { node, ancestors } of walk(root)) {
    nodes.set(stableId(node), node);
    declaredCodes.set(node.code, node);
    if (node.secondCode) declaredCodes.set(node.secondCode, node);
    const parent = ancestors.at(-1);
    if (parent) parents.set(node.id, stableId(parent));
  }

  const move = (id: string, parentId: string) => {
    for (let above: string | undefined = parentId; above !== undefined; above = parents.get(above)) {
      if (above === id) return;
    }
    if (nodes.has(parentId) && nodes.get(parentId)?.type !== 'BT') parents.set(id, parentId);
  };

  const added = overlay.added.filter(({ id }) => !nodes.has(id));
  for (const { parentId: _, ...fields } of added) {
    nodes.set(fields.id, { ...fields, public: undefined, code: '', declared: false, children: [] });
    parents.set(fields.id, ROOT_ID);
  }
  for (const { id, parentId } of added) move(id, parentId);
  for (const change of overlay.changed) {
    const node = nodes.get(change.id);
    if (!node || !(node.declared || node === root)) continue;
    for (const field of CHANGEABLE) if (change[field] !== undefined) Object.assign(node, { [field]: change[field] });
    if (change.parentId !== undefined && node.type === 'MN') move(change.id, change.parentId);
  }

  for (const node of nodes.values()) node.children = [];
  for (const [id, parentId] of parents) {
    const node = nodes.get(id);
    if (node) nodes.get(parentId)?.children.push(node);
  }
  settle(root, module, declaredCodes);
  return root;
}

/** Gives added nodes their codes, and puts siblings in order. */
function settle(parent: ResourceNode, module: string, declaredCodes: Map<string, ResourceNode>): void {
  const keep = (node: ResourceNode): ResourceNode[] => {
    if (node.declared) return [node];
    place(node, parent, module);
    if (node.secondCode && declaredCodes.has(node.secondCode)) delete node.secondCode;
    return declaredCodes.has(node.code) ? node.children.flatMap(keep) : [node];
  };
  parent.children = parent.children
    .flatMap(keep)
    .map((node, index) => ({ node, place: node.sort ?? index }))
    .sort((a, b) => a.place - b.place)
    .map(({ node }) => node);
  for (const child of parent.children) settle(child, module, declaredCodes);
}
