import { can, forbidden, invalid, say } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { callerOf } from '../access/caller.ts';
import { refuseBeyondOwn, refuseIfStronger } from '../access/escalation.ts';
import { bundlesOf } from '../access/holdings.ts';
import { freshPolicy, type Policy } from '../access/policy.ts';
import { codes } from '../generated/codes.ts';
import { refuseIfUsed } from '../records/in-use.ts';
import { cleared } from '../records/keys.ts';
import type { Change, Patch } from '../records/store.ts';
import { changeUser } from './last-administrator.ts';
import { endSignIns, newUser, users, type User } from './model.ts';
import { hashPassword } from './passwords.ts';
import type { newUserSchema, userEditSchema } from './schemas.ts';
import { departmentsInReach, isInReach } from './visibility.ts';

function checkDepartment(request: FastifyRequest, policy: Policy, department: string | undefined): void {
  if (department !== undefined && !policy.departments.has(department)) {
    throw invalid('department', say(`There is no department "${department}".`, `部门“${department}”不存在。`));
  }
  if (departmentsInReach(request)?.some((key) => key === department) === false) {
    throw forbidden(say('That department is outside your data scope.', '该部门不在你的数据范围内。'));
  }
}

/** The roles to store, once the caller is known to hold all that the change gives or takes. */
function checkRoles(request: FastifyRequest, policy: Policy, before: string[], wanted: string[]): string[] {
  const unknown = wanted.find((key) => !policy.roles.has(key));
  if (unknown !== undefined) throw invalid('roles', say(`There is no role "${unknown}".`, `角色“${unknown}”不存在。`));
  const changed = [...before, ...wanted].filter((key) => before.includes(key) !== wanted.includes(key));
  refuseBeyondOwn(policy, callerOf(request), bundlesOf(policy, changed));
  return [...new Set(wanted)];
}

/** Changes someone whom the caller can see. */
async function manage(
  request: FastifyRequest,
  username: string,
  change: Omit<Change, 'actor'>,
  edit: (user: User, policy: Policy) => Patch<User> | Promise<Patch<User>>,
): Promise<User> {
  const policy = await freshPolicy();
  return changeUser(username, { ...change, actor: request.identity.username }, (user) =>
    isInReach(request, user) ? edit(user, policy) : users.absent(username),
  );
}

export async function createUser(request: FastifyRequest, body: z.infer<typeof newUserSchema>): Promise<User> {
  const { username, password, ...fields } = cleared(body);
  const policy = await freshPolicy();
  checkDepartment(request, policy, fields.department);
  const roles = checkRoles(request, policy, [], fields.roles);
  if (roles.length > 0 && !can(request.identity, codes.systemPrincipalSetRole)) {
    const needed = codes.systemPrincipalSetRole;
    throw forbidden(say(`Giving roles needs the permission ${needed}.`, `分配角色需要权限 ${needed}。`));
  }
  const user = newUser(username, { ...fields, roles, passwordHash: await hashPassword(password) });
  return users.insert(request.identity.username, user, 'username');
}

export function editUser(request: FastifyRequest, username: string, body: z.infer<typeof userEditSchema>) {
  const { revision, ...patch } = cleared(body);
  return manage(request, username, { action: 'edit', revision }, (user, policy) => {
    refuseIfStronger(policy, callerOf(request), user);
    if ('department' in patch && patch.department !== user.department)
      checkDepartment(request, policy, patch.department);
    return patch.status === 'disabled' && user.status === 'active' ? { ...patch, ...endSignIns(user) } : patch;
  });
}

export function setRoles(request: FastifyRequest, username: string, body: { roles: string[]; revision?: number }) {
  return manage(request, username, { action: 'set-roles', revision: body.revision }, (user, policy) => ({
    roles: checkRoles(request, policy, user.roles, body.roles),
  }));
}

export function resetPassword(request: FastifyRequest, username: string, password: string) {
  const caller = callerOf(request);
  return manage(request, username, { action: 'reset-password' }, async (user, policy) => {
    refuseIfStronger(policy, caller, user);
    const kept = caller.username === username ? caller.sessionId : undefined;
    return { passwordHash: await hashPassword(password), ...endSignIns(user, kept) };
  });
}

export function deleteUser(request: FastifyRequest, username: string) {
  return manage(request, username, { action: 'delete' }, (user, policy) => {
    refuseIfStronger(policy, callerOf(request), user);
    const led = [...policy.departments.values()].filter(({ leader, hrbp }) => [leader, hrbp].includes(username));
    refuseIfUsed(username, [{ en: 'the departments', chinese: '部门', keys: led.map(({ _id }) => _id) }]);
    return { deleted: true, roles: [], passwordHash: undefined, email: undefined };
  });
}
