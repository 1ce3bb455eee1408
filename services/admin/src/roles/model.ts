import { EVERYTHING, type Grant } from '@orrery/access';
import { Store, type Tracked } from '../records/store.ts';

export const ADMIN_ROLE = 'admin';
export const EMPLOYEE_ROLE = 'employee';

/** Whose records a role's grants reach, narrowest first. */
export const DATA_SCOPES = ['own', 'department', 'departmentAndBelow', 'all'] as const;
export type RoleScope = (typeof DATA_SCOPES)[number];

/** What a role, or an API token, confers. */
export interface Bundle {
  /** For a role, its key: resource files can name it. */
  _id: string;
  grants: Grant[];
  routes: string[];
  dataScope: RoleScope;
}

export interface Role extends Tracked, Bundle {
  name: string;
  description?: string;
  /** Everyone loses the role then. */
  expiresAt?: Date;
}

export const roles = new Store<Role>({
  kind: 'role',
  chinese: '角色',
  fields: { name: String, description: String, grants: [], routes: [String], dataScope: String, expiresAt: Date },
  describe: ({ name, description, grants, routes, dataScope, expiresAt }) => ({
    name,
    description,
    grants,
    routes,
    dataScope,
    expiresAt,
  }),
});

export function isBuiltIn(key: string): boolean {
  return key === ADMIN_ROLE || key === EMPLOYEE_ROLE;
}

/** An employee's access comes from the apps' own resource files, which name the role. */
export async function ensureBuiltInRoles(): Promise<void> {
  await roles.ensure({ _id: ADMIN_ROLE, name: 'Administrator', grants: [EVERYTHING], routes: [], dataScope: 'all' });
  await roles.ensure({ _id: EMPLOYEE_ROLE, name: 'Employee', grants: [], routes: [], dataScope: 'all' });
}
