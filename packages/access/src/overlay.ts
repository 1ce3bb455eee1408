import { qualify } from './codes.ts';
import { indexTree } from './grants.ts';
import { FLAGS, walk, type Language, type Resource, type ResourceFields, type ResourceNode } from './resource.ts';
import { buildTree, CHANGEABLE, ROOT_ID, stableId, type AddedNode, type NodeChange, type Overlay } from './tree.ts';

/** A module's two layers. */
export interface Layers {
  module: string;
  declared: Resource | undefined;
  overlay: Overlay;
}

/** An edit that the tree cannot take. `field` names the part of the request that is at fault. */
export class OverlayRefusal extends Error {
  constructor(
    readonly detail: Record<Language, string>,
    readonly field?: string,
  ) {
    super(detail.en);
  }
}

const say = (en: string, chinese: string) => ({ en, 'zh-CN': chinese });
const ABSENT = say('That node does not exist.', '该节点不存在。');

type Editable = Omit<AddedNode, 'id' | 'type' | 'public'>;

/** `null` clears a field; on a declared node it brings back the release's value. */
export type NodePatch = { [Field in keyof Editable]?: Editable[Field] | null };

function treeOf({ module, declared, overlay }: Layers) {
  return indexTree(buildTree(module, declared, overlay));
}

function withoutEmpty<Fields extends object>(fields: object): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value != null && value !== '')) as Fields;
}

function same(field: string, a: unknown, b: unknown): boolean {
  if ((FLAGS as readonly string[]).includes(field)) return !a === !b;
  return JSON.stringify(a || undefined) === JSON.stringify(b || undefined) && (a === 0) === (b === 0);
}

function checkParent(layers: Layers, parentId: string, node?: ResourceNode): void {
  const parent = treeOf(layers).byId.get(parentId);
  if (!parent) throw new OverlayRefusal(say('That parent does not exist.', '该上级不存在。'), 'parentId');
  if (parent.type === 'BT')
    throw new OverlayRefusal(say('A button cannot have children.', '按钮不能有下级。'), 'parentId');
  if (node && [...walk(node)].some((below) => stableId(below.node) === parentId)) {
    throw new OverlayRefusal(say('A node cannot move below itself.', '不能移动到自身之下。'), 'parentId');
  }
}

export function addNode(layers: Layers, node: AddedNode): Overlay {
  checkParent(layers, node.parentId);
  const added = { ...withoutEmpty<AddedNode>(node), parentId: node.parentId };
  return { ...layers.overlay, added: [...layers.overlay.added, added] };
}

/** Merges a patch into a declared node's change, keeping only what differs from the release. */
export function mergeChange(changed: NodeChange[], original: ResourceNode, home: string | undefined, patch: NodePatch) {
  const id = stableId(original);
  const earlier = changed.find((change) => change.id === id);
  const change: NodeChange = { id };
  for (const field of CHANGEABLE) {
    const value = patch[field] === undefined ? earlier?.[field] : patch[field];
    if (value != null && !same(field, value, original[field])) Object.assign(change, { [field]: value });
  }
  const parentId = patch.parentId === undefined ? earlier?.parentId : patch.parentId;
  if (parentId != null && parentId !== home) change.parentId = parentId;

  const kept = Object.keys(change).length > 1 ? [change] : [];
  return earlier ? changed.flatMap((other) => (other === earlier ? kept : other)) : [...changed, ...kept];
}

export function editNode(layers: Layers, id: string, patch: NodePatch): Overlay {
  const { overlay } = layers;
  const tree = treeOf(layers);
  const node = tree.byId.get(id);
  if (!node) throw new OverlayRefusal(ABSENT);
  if (patch.parentId != null) checkParent(layers, patch.parentId, node);

  if (!node.declared && id !== ROOT_ID) {
    const edit = (added: AddedNode): AddedNode => ({
      ...withoutEmpty<AddedNode>({ ...added, ...patch }),
      name: patch.name ?? added.name,
      title: patch.title ?? added.title,
      parentId: patch.parentId ?? added.parentId,
    });
    return { ...overlay, added: overlay.added.map((added) => (added.id === id ? edit(added) : added)) };
  }

  const release = indexTree(buildTree(layers.module, layers.declared));
  const original = release.byId.get(id) ?? release.root;
  const parent = release.parentOf.get(original);
  const home = parent && stableId(parent);
  for (const field of ['name', 'uri', 'componentPath', 'permission', 'roles'] as const) {
    if (patch[field] !== undefined && !same(field, patch[field], original[field])) {
      throw new OverlayRefusal(
        say(
          `The app's release declares ${node.code}, so its ${field} cannot change here.`,
          `${node.code} 由应用的发布版本声明，不能在此修改 ${field}。`,
        ),
        field,
      );
    }
  }
  if (node.type !== 'MN' && patch.parentId != null && patch.parentId !== home) {
    throw new OverlayRefusal(
      say('A declared button stays on its page.', '发布版本声明的按钮不能离开其页面。'),
      'parentId',
    );
  }
  return { ...overlay, changed: mergeChange(overlay.changed, original, home, patch) };
}

/** Puts nodes under a parent in the given order. Its other children follow them. */
export function arrangeNodes(layers: Layers, parentId: string, ids: readonly string[]): Overlay {
  const tree = treeOf(layers);
  const siblings = tree.byId.get(parentId)?.children.map(({ id }) => id) ?? [];
  let { overlay } = layers;
  for (const id of ids.filter((moved) => !siblings.includes(moved))) {
    overlay = editNode({ ...layers, overlay }, id, { parentId });
  }

  const places = new Map([...new Set([...ids, ...siblings])].map((id, sort) => [id, sort]));
  const release = indexTree(buildTree(layers.module, layers.declared));
  let { changed } = overlay;
  for (const [id, sort] of places) {
    const original = release.byId.get(id);
    const parent = original && release.parentOf.get(original);
    if (parent) changed = mergeChange(changed, original, stableId(parent), { sort });
  }
  const added = overlay.added.map((node) => (places.has(node.id) ? { ...node, sort: places.get(node.id) } : node));
  return { added, changed };
}

/** Removes an added node with the added nodes below it. Declared nodes that were moved there go home. */
export function removeNode(layers: Layers, id: string): Overlay {
  const node = treeOf(layers).byId.get(id);
  if (!node) throw new OverlayRefusal(ABSENT);
  if (node.declared)
    throw new OverlayRefusal(
      say(
        `The app's release declares ${node.code}. Disable or hide it instead.`,
        `${node.code} 由应用的发布版本声明，请改为停用或隐藏。`,
      ),
    );

  const removed = new Set<string>();
  const collect = (below: ResourceNode) => {
    if (below.declared) return;
    removed.add(stableId(below));
    below.children.forEach(collect);
  };
  collect(node);
  return {
    added: layers.overlay.added.filter((added) => !removed.has(added.id)),
    changed: layers.overlay.changed
      .filter((change) => !removed.has(change.id))
      .map(({ parentId, ...change }) =>
        parentId === undefined || removed.has(parentId) ? change : { ...change, parentId },
      ),
  };
}

/** Refuses an overlay in which a node that is new or changed since `before` would take another node's code. */
export function checkCodes(layers: Layers, before: Overlay): void {
  const tree = treeOf(layers);
  const earlier = new Map<string, ResourceFields>(before.added.map((node) => [node.id, node]));
  for (const added of layers.overlay.added) {
    if (JSON.stringify(earlier.get(added.id)) === JSON.stringify(added)) continue;
    const node = tree.byId.get(added.id);
    if (node?.declared) continue;
    if (!node || tree.byCode.get(node.code)?.some((other) => other !== node && other.code === node.code)) {
      throw new OverlayRefusal(
        say(
          `Another node already has the code that "${added.name}" would get.`,
          `“${added.name}”的编码已被其他节点使用。`,
        ),
        'name',
      );
    }
    if (added.permission && !node.secondCode) {
      const code = qualify(layers.module, added.permission);
      throw new OverlayRefusal(
        say(
          `${code} belongs to a declared node, so "${added.name}" cannot have it.`,
          `${code} 属于已声明的节点，“${added.name}”不能使用。`,
        ),
        'permission',
      );
    }
  }
}
