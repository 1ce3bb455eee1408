import { say } from '@orrery/tables';
import { walk, type Resource } from '../resource.ts';
import type { Dialect } from './dialect.ts';

/**
 * A router lets someone into a route if they pass its guard and each of its parents', and lets everyone into the rest.
 * Here a node's `roles` stand alone and nothing is open by default, so both are written out.
 */
export function writeOutRouteRoles(module: Resource, dialect: Dialect): void {
  const nodes = [...walk(module)];
  if (!nodes.some(({ node }) => node.roles?.length)) {
    for (const { node } of nodes) delete node.roles;
    return;
  }
  // In a table, a row with no roles is granted elsewhere. It is not open.
  if (dialect.columns.parent.length > 0 && !dialect.columns.roles.some((column) => column.startsWith('meta'))) return;

  let open = 0;
  for (const { node, ancestors } of nodes.slice(1)) {
    const above = ancestors.at(-1)?.roles ?? ['*'];
    if (node.type === 'BT' && !node.roles) continue;
    const own = node.roles ?? ['*'];
    node.roles = own.includes('*') ? above : own.filter((role) => above.includes('*') || above.includes(role));
    if (node.roles.includes('*')) open++;
  }
  if (open === 0) return;
  dialect.notes.push(
    say(
      `${open} unguarded ${open === 1 ? 'route gets' : 'routes get'} the roles "*": open to everyone who is signed in.`,
      `${open} 条路由没有角色限制，其 roles 已设为“*”，即所有已登录用户可见。`,
    ),
  );
}
