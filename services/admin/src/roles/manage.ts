import { conflict, say } from '@orrery/service-kit';
import type { z } from 'zod';
import type { Caller } from '../access/caller.ts';
import { refuseBeyondOwn } from '../access/escalation.ts';
import { dormant, grantKey, grantsOf } from '../access/grant-codes.ts';
import { freshPolicy } from '../access/policy.ts';
import { checkRoutes } from '../access/route-catalogue.ts';
import { refuseIfUsed } from '../records/in-use.ts';
import { cleared } from '../records/keys.ts';
import { users } from '../users/model.ts';
import { ADMIN_ROLE, isBuiltIn, roles, type Role } from './model.ts';
import type { newRoleSchema, roleEditSchema, roleGrantsSchema } from './schemas.ts';

function builtIn(key: string) {
  return conflict(
    'built-in',
    say(`That cannot change on the built-in role "${key}".`, `内置角色“${key}”不能这样更改。`),
  );
}

function inOnlyOne<Item>(a: Item[], b: Item[], keyOf: (item: Item) => string): Item[] {
  const [inA, inB] = [new Set(a.map(keyOf)), new Set(b.map(keyOf))];
  return [...a, ...b].filter((item) => inA.has(keyOf(item)) !== inB.has(keyOf(item)));
}

export async function createRole(
  caller: Caller,
  { key, expiresAt, ...body }: z.infer<typeof newRoleSchema>,
): Promise<Role> {
  const policy = await freshPolicy();
  await checkRoutes(body.routes);
  const role = {
    ...cleared(body),
    expiresAt: expiresAt ? new Date(expiresAt) : undefined,
    _id: key,
    grants: grantsOf(policy, body.grants),
  };
  refuseBeyondOwn(policy, caller, [role]);
  return roles.insert(caller.username, role);
}

export async function editRole(caller: Caller, key: string, body: z.infer<typeof roleEditSchema>): Promise<Role> {
  const policy = await freshPolicy();
  const { revision, expiresAt, ...fields } = cleared(body);
  const patch =
    body.expiresAt === undefined ? fields : { ...fields, expiresAt: expiresAt ? new Date(expiresAt) : undefined };
  return roles.change(key, { actor: caller.username, action: 'edit', revision }, (role) => {
    const next = { ...role, ...patch };
    if (next.dataScope !== role.dataScope || next.expiresAt?.getTime() !== role.expiresAt?.getTime()) {
      if (key === ADMIN_ROLE || (isBuiltIn(key) && next.expiresAt)) throw builtIn(key);
      refuseBeyondOwn(policy, caller, [role, next]);
    }
    return patch;
  });
}

export async function setGrants(caller: Caller, key: string, body: z.infer<typeof roleGrantsSchema>): Promise<Role> {
  const policy = await freshPolicy();
  const wanted = grantsOf(policy, body.grants);
  return roles.change(key, { actor: caller.username, action: 'set-grants', revision: body.revision }, async (role) => {
    await checkRoutes(body.routes ?? [], role.routes);
    const next = { grants: [...wanted, ...dormant(policy, role.grants)], routes: body.routes ?? role.routes };
    const grants = inOnlyOne(role.grants, next.grants, grantKey);
    const routes = inOnlyOne(role.routes, next.routes, String);
    if (grants.length + routes.length === 0) return {};
    refuseBeyondOwn(policy, caller, [{ _id: '', grants, routes, dataScope: role.dataScope }]);
    if (key === ADMIN_ROLE) throw builtIn(key);
    return next;
  });
}

export async function deleteRole(caller: Caller, key: string): Promise<void> {
  const policy = await freshPolicy();
  await roles.change(key, { actor: caller.username, action: 'delete' }, async (role) => {
    if (isBuiltIn(key)) throw builtIn(key);
    refuseBeyondOwn(policy, caller, [role]);
    const members = await users.model.distinct('_id', { roles: key, deleted: false });
    refuseIfUsed(key, [{ en: 'the users', chinese: '用户', keys: members }]);
    return { deleted: true };
  });
}
