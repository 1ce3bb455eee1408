import { indexTree, type IndexedTree } from './grants.ts';
import { mergeChange, type Layers } from './overlay.ts';
import { walk, type Resource, type ResourceNode } from './resource.ts';
import { buildTree, CHANGEABLE, stableId, type AddedNode, type Overlay } from './tree.ts';

/** A file's id that a node of another type already has gets a `+`, the same one on every import. */
function idFor(node: ResourceNode, tree: IndexedTree): string {
  let id = stableId(node);
  while ((tree.byId.get(id)?.type ?? node.type) !== node.type) id = `${id}+`;
  return id;
}

/** Pairs a file's nodes with existing ones of the same type: by id, then by code, then by either code. */
function match(file: ResourceNode[], tree: IndexedTree): Map<ResourceNode, ResourceNode> {
  const pairs = new Map<ResourceNode, ResourceNode>();
  const taken = new Set<ResourceNode>();
  const withCode = (code: string | undefined) => (code === undefined ? [] : (tree.byCode.get(code) ?? []));
  const ways: ((node: ResourceNode) => ResourceNode[])[] = [
    (node) => [tree.byId.get(idFor(node, tree)) ?? []].flat(),
    (node) => withCode(node.code).filter(({ code }) => code === node.code),
    (node) => [...new Set([...withCode(node.code), ...withCode(node.secondCode)])],
  ];
  for (const candidatesOf of ways) {
    for (const node of file.filter((unpaired) => !pairs.has(unpaired))) {
      const [only, another] = candidatesOf(node).filter((found) => found.type === node.type && !taken.has(found));
      if (!only || another) continue;
      pairs.set(node, only);
      taken.add(only);
    }
  }
  return pairs;
}

/** Merges a menu file's module into the overlay. Nodes that the file lacks stay, and matched nodes keep their ids. */
export function importModule({ module, declared, overlay }: Layers, file: Resource): Overlay {
  const tree = indexTree(buildTree(module, declared, overlay));
  const release = indexTree(buildTree(module, declared));
  const visits = [...walk(buildTree(module, file))];
  const pairs = match(
    visits.map(({ node }) => node),
    tree,
  );

  const ids = new Map<ResourceNode, string>();
  const imported: AddedNode[] = [];
  let { changed } = overlay;
  for (const { node, ancestors } of visits) {
    const existing = pairs.get(node);
    const id = existing ? stableId(existing) : idFor(node, tree);
    ids.set(node, id);
    const above = ancestors.at(-1);
    const parentId = above && ids.get(above);

    const original = release.byId.get(id);
    if (original) {
      const home = release.parentOf.get(original);
      const patch = Object.fromEntries(CHANGEABLE.map((field) => [field, node[field]]));
      const moved = node.type === 'MN' ? { parentId } : {};
      // A file with no module of its own is given one named after the option, which must not retitle the module.
      if (!home && node.title === node.name) delete patch.title;
      changed = mergeChange(changed, original, home && stableId(home), { ...patch, ...moved });
    } else if (parentId !== undefined) {
      const { code: _c, secondCode: _s, path: _p, declared: _d, children: _n, public: _o, ...fields } = node;
      imported.push({ ...fields, id, parentId });
    }
  }

  const replaced = new Set(imported.map(({ id }) => id));
  return { added: [...overlay.added.filter(({ id }) => !replaced.has(id)), ...imported], changed };
}

export interface TreeDifference {
  added: string[];
  removed: string[];
  changed: { code: string; fields: { field: string; before?: unknown; after?: unknown }[] }[];
}

/** What differs between two trees of one module, by code. */
export function compareTrees(before: IndexedTree | undefined, after: IndexedTree): TreeDifference {
  const fieldsOf = (tree: IndexedTree, node: ResourceNode): Record<string, unknown> => {
    const { id: _i, code: _c, secondCode: _s, path: _p, declared: _d, children: _n, ...fields } = node;
    const parent = tree.parentOf.get(node);
    return { ...fields, parent: parent?.code };
  };
  const written = (value: unknown) => JSON.stringify(value === false ? undefined : value);

  const difference: TreeDifference = { added: [], removed: [], changed: [] };
  for (const [id, node] of before?.byId ?? []) if (!after.byId.has(id)) difference.removed.push(node.code);
  for (const [id, node] of after.byId) {
    const earlier = before?.byId.get(id);
    if (!before || !earlier) {
      difference.added.push(node.code);
      continue;
    }
    const [was, is] = [fieldsOf(before, earlier), fieldsOf(after, node)];
    const fields = Object.keys({ ...was, ...is })
      .filter((field) => written(was[field]) !== written(is[field]))
      .map((field) => ({ field, before: was[field], after: is[field] }));
    if (fields.length > 0) difference.changed.push({ code: node.code, fields });
  }
  return difference;
}
