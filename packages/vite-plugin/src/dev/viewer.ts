import { accessTo, buildTree, EVERYTHING, indexTree, type Resource } from '@orrery/access';

/** The two viewers that are no role of the file. A role's key cannot start with a bracket. */
export const ADMINISTRATOR = '(administrator)';
export const NO_ROLE = '(none)';

export const treeOf = (module: Resource) => indexTree(buildTree(module.name, module));

export function rolesIn(module: Resource): string[] {
  return [...treeOf(module).byRole.keys()].filter((role) => role !== '*').sort();
}

/** The developer as one viewer, with what a portal would give that viewer. */
export function viewAs(module: Resource, viewer: string) {
  const roles = rolesIn(module).filter((role) => role === viewer);
  const access = accessTo(treeOf(module), { roles, grants: viewer === ADMINISTRATOR ? [EVERYTHING] : [] });
  return { user: { username: 'developer', name: 'Developer', roles }, ...access };
}
