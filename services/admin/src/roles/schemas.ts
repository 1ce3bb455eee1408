import { z } from 'zod';
import { codesOf, grantsSchema, routesSchema } from '../access/grant-codes.ts';
import type { Policy } from '../access/policy.ts';
import { clearable, displayNameSchema, keySchema, revisionSchema } from '../records/keys.ts';
import { users } from '../users/model.ts';
import { DATA_SCOPES, isBuiltIn, type Role } from './model.ts';

const description = clearable(z.string().trim().max(500));
const expiresAt = z.iso.datetime({ offset: true }).nullish();
const dataScope = z.enum(DATA_SCOPES);

export const newRoleSchema = z.object({
  key: keySchema,
  name: displayNameSchema,
  description,
  grants: grantsSchema.default([]),
  routes: routesSchema.default([]),
  dataScope: dataScope.default('all'),
  expiresAt,
});

export const roleEditSchema = z.object({
  name: displayNameSchema.optional(),
  description,
  dataScope: dataScope.optional(),
  expiresAt,
  revision: revisionSchema,
});

export const roleGrantsSchema = z.object({
  grants: grantsSchema,
  routes: routesSchema.optional(),
  revision: revisionSchema,
});

export const roleSchema = z
  .object({
    key: z.string(),
    name: z.string(),
    description: z.string().optional(),
    grants: z.array(z.string()),
    fromResources: z.array(z.string()).describe("The codes that the role gets through resources' own `roles`"),
    routes: z.array(z.string()),
    dataScope,
    expiresAt: z.date().optional(),
    builtIn: z.boolean(),
    members: z.number(),
    revision: z.number(),
  })
  .meta({ id: 'Role' });

export async function showRole(policy: Policy, role: Role): Promise<z.infer<typeof roleSchema>> {
  const key = role._id;
  return {
    ...role,
    key,
    grants: codesOf(policy, role.grants),
    fromResources: [...policy.trees.values()].flatMap(({ byRole }) => byRole.get(key) ?? []).map(({ code }) => code),
    builtIn: isBuiltIn(key),
    // A deleted user keeps no roles, so the index alone answers this.
    members: await users.model.countDocuments({ roles: key }),
  };
}
