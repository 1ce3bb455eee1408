import { can, conflict, forbidden, invalid, say } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { callerOf } from '../access/caller.ts';
import { refuseIfStronger, refuseWiderReach } from '../access/escalation.ts';
import { freshPolicy, type Policy } from '../access/policy.ts';
import { routeCatalogue } from '../access/route-catalogue.ts';
import { codes } from '../generated/codes.ts';
import { posts } from '../posts/model.ts';
import { refuseIfUsed } from '../records/in-use.ts';
import { cleared } from '../records/keys.ts';
import type { Change, Patch } from '../records/store.ts';
import { changeUser } from './last-administrator.ts';
import { withRoles } from './memberships.ts';
import { endSignIns, newUser, users, type User } from './model.ts';
import { newPassword } from './password-policy.ts';
import { checkRoleChange, NO_ROLES } from './role-changes.ts';
import type { newUserSchema, passwordResetSchema, userEditSchema, userRolesSchema } from './schemas.ts';
import { departmentsInReach, isInReach } from './visibility.ts';

const NO_PASSWORD = { passwordHash: undefined, earlierPasswordHashes: undefined, mustChangePassword: undefined };

function checkDepartment(request: FastifyRequest, policy: Policy, department: string | undefined): void {
  if (department !== undefined && !policy.departments.has(department)) {
    throw invalid('department', say(`There is no department "${department}".`, `部门“${department}”不存在。`));
  }
  if (departmentsInReach(request)?.some((key) => key === department) === false) {
    throw forbidden(say('That department is outside your data scope.', '该部门不在你的数据范围内。'));
  }
}

export function checkMove(
  request: FastifyRequest,
  policy: Policy,
  username: string,
  department: string | undefined,
): void {
  checkDepartment(request, policy, department);
  if (username !== request.identity.username || department === undefined) return;
  refuseWiderReach(callerOf(request), (reach) => !reach.includes(department));
}

async function checkPost(post: string | undefined): Promise<void> {
  if (post !== undefined && !(await posts.find(post))) {
    throw invalid('post', say(`There is no post "${post}".`, `岗位“${post}”不存在。`));
  }
}

export function refuseWithout(request: FastifyRequest, code: string): void {
  if (!can(request.identity, code))
    throw forbidden(say(`That also needs the permission ${code}.`, `还需要权限 ${code}。`));
}

/** The policy to check a change of people against, with the routes that single-route grants are compared by. */
export async function policyForChange(): Promise<Policy> {
  const policy = await freshPolicy();
  if ([...policy.roles.values()].some(({ routes }) => routes.length > 0)) await routeCatalogue();
  return policy;
}

/** Changes someone whom the caller can see, and who holds no more than the caller does. */
export async function manage(
  request: FastifyRequest,
  username: string,
  change: Omit<Change, 'actor'>,
  edit: (user: User, policy: Policy) => Patch<User> | Promise<Patch<User>>,
): Promise<User> {
  const policy = await policyForChange();
  return changeUser(username, { ...change, actor: request.identity.username }, (user) => {
    if (!isInReach(request, user)) users.absent(username);
    // A change of roles is checked role by role instead.
    if (change.action !== 'set-roles') refuseIfStronger(policy, callerOf(request), user);
    return edit(user, policy);
  });
}

export async function createUser(request: FastifyRequest, body: z.infer<typeof newUserSchema>): Promise<User> {
  const { username, password, mustChange, signInWith = 'password', ...fields } = cleared(body);
  const policy = await policyForChange();
  checkDepartment(request, policy, fields.department);
  await checkPost(fields.post);
  const memberships = withRoles(NO_ROLES, fields.roles);
  checkRoleChange(policy, callerOf(request), NO_ROLES, memberships);
  if (memberships.roles.length > 0) refuseWithout(request, codes.systemPrincipalSetRole);

  const secret = signInWith === 'password' && {
    ...(await newPassword(policy.settings, { _id: username }, password ?? '')),
    mustChangePassword: mustChange,
  };
  const user = newUser(username, { ...fields, ...memberships, ...secret, signInWith });
  return users.insert(request.identity.username, user, 'username');
}

export function editUser(request: FastifyRequest, username: string, body: z.infer<typeof userEditSchema>) {
  const { revision, ...patch } = cleared(body);
  return manage(request, username, { action: 'edit', revision }, async (user, policy) => {
    if ('department' in patch && patch.department !== user.department) {
      checkMove(request, policy, username, patch.department);
    }
    await checkPost(patch.post);
    if (patch.signInWith && patch.signInWith !== user.signInWith) {
      // Whoever has this username at the provider gets the account, so this is as strong as setting its password.
      refuseWithout(request, codes.systemPrincipalResetPwd);
      return { ...patch, ...NO_PASSWORD, outsideId: undefined, ...endSignIns(user) };
    }
    return patch.status === 'disabled' && user.status === 'active' ? { ...patch, ...endSignIns(user) } : patch;
  });
}

export function setRoles(request: FastifyRequest, username: string, body: z.infer<typeof userRolesSchema>) {
  const dates = body.expiries?.map(({ role, until }) => ({ role, until: new Date(until) }));
  return manage(request, username, { action: 'set-roles', revision: body.revision }, (user, policy) => {
    const next = withRoles({ ...user, roleExpiries: dates ?? user.roleExpiries }, body.roles);
    checkRoleChange(policy, callerOf(request), user, next);
    return next;
  });
}

export function resetPassword(request: FastifyRequest, username: string, body: z.infer<typeof passwordResetSchema>) {
  const caller = callerOf(request);
  return manage(request, username, { action: 'reset-password' }, async (user, { settings }) => {
    if (user.signInWith !== 'password') {
      throw conflict('outside', say(`${username} signs in through a provider.`, `${username} 通过外部身份源登录。`));
    }
    return {
      ...(await newPassword(settings, user, body.password)),
      mustChangePassword: body.mustChange,
      ...endSignIns(user, caller.username === username ? caller.sessionId : undefined),
    };
  });
}

export function resetTwoStep(request: FastifyRequest, username: string) {
  return manage(request, username, { action: 'reset-two-step' }, () => ({ twoStep: undefined }));
}

export function deleteUser(request: FastifyRequest, username: string) {
  return manage(request, username, { action: 'delete' }, (_user, policy) => {
    const led = [...policy.departments.values()].filter(({ leader, hrbp }) => [leader, hrbp].includes(username));
    refuseIfUsed(username, [{ en: 'the departments', chinese: '部门', keys: led.map(({ _id }) => _id) }]);
    return { deleted: true, ...NO_ROLES, ...NO_PASSWORD, twoStep: undefined, email: undefined, phone: undefined };
  });
}
