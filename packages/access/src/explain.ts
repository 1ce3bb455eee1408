import { EVERYTHING, type Grant, type IndexedTree } from './grants.ts';
import { isPage, type ResourceNode } from './resource.ts';

export interface Reason {
  /** `grant` names the node, `wildcard` covers it, `button` is a granted button on the page, `file` is a `roles` field. */
  via: 'grant' | 'wildcard' | 'button' | 'file';
  /** The grant as written, or the code of the button, or of the node whose `roles` names the role. */
  source: string;
}

/** Why one role holds a node; nothing if it does not. The role `*` stands for everyone signed in. */
export function reasonsFor(tree: IndexedTree, node: ResourceNode, role: string, grants: readonly Grant[]): Reason[] {
  const direct = (target: ResourceNode): Reason[] => {
    const reasons = grants.flatMap((grant): Reason[] => {
      if (grant.module === EVERYTHING.module) return [{ via: 'wildcard', source: '*' }];
      const named = grant.module === tree.root.code ? tree.byId.get(grant.id) : undefined;
      if (named && grant.below && (named === target || target.code.startsWith(`${named.code}:`))) {
        return [{ via: 'wildcard', source: `${named.code}:*` }];
      }
      return named === target ? [{ via: 'grant', source: target.code }] : [];
    });
    let source: ResourceNode | undefined = target;
    while (source && !source.roles && target.type === 'MN') source = tree.parentOf.get(source);
    return source?.roles?.includes(role) ? [...reasons, { via: 'file', source: source.code }] : reasons;
  };

  const own = direct(node);
  if (own.length > 0 || !isPage(node)) return own;
  return node.children
    .filter((child) => child.type === 'BT' && direct(child).length > 0)
    .map(({ code }) => ({ via: 'button', source: code }));
}

/** The disabled node that takes this one away from everyone: itself, or one above it. */
export function disabledBy(tree: IndexedTree, node: ResourceNode): ResourceNode | undefined {
  let above: ResourceNode | undefined = node;
  while (above && !above.disabled) above = tree.parentOf.get(above);
  return above;
}
