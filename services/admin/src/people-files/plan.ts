import { isDeepStrictEqual } from 'node:util';
import type { Title } from '@orrery/access';
import { Problem, say } from '@orrery/service-kit';
import type { Row } from '@orrery/tables';
import type { FastifyRequest } from 'fastify';
import { callerOf } from '../access/caller.ts';
import { refuseIfStronger } from '../access/escalation.ts';
import type { Policy } from '../access/policy.ts';
import { codes } from '../generated/codes.ts';
import { posts } from '../posts/model.ts';
import { keySchema } from '../records/keys.ts';
import type { Patch } from '../records/store.ts';
import { hasAdministratorBesides, isAdministrator } from '../users/last-administrator.ts';
import { checkMove, policyForChange, refuseWithout } from '../users/manage.ts';
import { withRoles } from '../users/memberships.ts';
import { fold, users, type User } from '../users/model.ts';
import { checkRoleChange, NO_ROLES } from '../users/role-changes.ts';
import { isInReach } from '../users/visibility.ts';
import { cellReader, type PersonFields } from './cells.ts';
import type { PeopleColumn } from './columns.ts';

export interface RowFault {
  line: number;
  column: PeopleColumn;
  message: Title;
  /** The caller lacks a permission, as opposed to the row being wrong. */
  forbidden: boolean;
}

export interface RowChange {
  line: number;
  username: string;
  existing?: User;
  patch: Patch<User>;
}

export interface ImportPlan {
  changes: RowChange[];
  unchanged: number;
  newPosts: { _id: string; name: string }[];
  faults: RowFault[];
}

function patchFor(existing: User | undefined, { roles, ...fields }: PersonFields): Patch<User> {
  const differing = Object.entries(fields).filter(([field, value]) => existing?.[field as keyof User] !== value);
  const sameRoles = !roles || isDeepStrictEqual(roles.toSorted(), (existing?.roles ?? []).toSorted());
  return { ...Object.fromEntries(differing), ...(!sameRoles && withRoles(existing ?? NO_ROLES, roles)) };
}

/** The checks that editing by hand would make. Thousands of rows share a few sets of roles, so each is checked once. */
function permissionChecker(request: FastifyRequest, policy: Policy) {
  const caller = callerOf(request);
  const outcomes = new Map<string, Problem | undefined>();
  const once = (question: unknown[], check: () => void) => {
    const key = JSON.stringify(question);
    if (outcomes.has(key)) return outcomes.get(key);
    try {
      check();
      outcomes.set(key, undefined);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      outcomes.set(key, error);
    }
    return outcomes.get(key);
  };

  return ({ username, existing, patch }: RowChange, isNewPost: boolean): [PeopleColumn, Problem | undefined][] => {
    const { roles, roleExpiries } = existing ?? NO_ROLES;
    const checkRoles = () => {
      checkRoleChange(policy, caller, { roles, roleExpiries }, { roles, roleExpiries, ...patch });
      refuseWithout(request, codes.systemPrincipalSetRole);
    };
    const checkPlace = () => checkMove(request, policy, username, patch.department);
    return [
      [
        'username',
        existing &&
          once(['stronger', roles], () => refuseIfStronger(policy, caller, { _id: `(${roles.join(', ')})`, roles })),
      ],
      [
        'department',
        !existing || patch.department
          ? once(['department', patch.department, username === caller.username], checkPlace)
          : undefined,
      ],
      ['roles', patch.roles && once(['roles', roles, roleExpiries, patch.roles], checkRoles)],
      ['post', isNewPost ? once(['post'], () => refuseWithout(request, codes.systemPostCreate)) : undefined],
    ];
  };
}

/** Works out what a file would create and change, and every fault in it. Stores nothing. */
export async function planImport(request: FastifyRequest, rows: Row<PeopleColumn>[]): Promise<ImportPlan> {
  const policy = await policyForChange();
  const { read, newPosts } = cellReader(policy, await posts.model.find({}, 'name deleted').lean());
  const found = await users.model
    .find({ folded: { $in: rows.map(({ cells }) => fold(cells.username ?? '')) } }, '-pending')
    .lean();
  const known = new Map(found.map((user) => [user.folded, user]));
  const check = permissionChecker(request, policy);
  const lines = new Map<string, number>();
  const plan: ImportPlan = { changes: [], unchanged: 0, newPosts, faults: [] };

  for (const row of rows) {
    const { line } = row;
    const faultsBefore = plan.faults.length;
    const refuse = (column: PeopleColumn, message: Title, forbidden = false) =>
      void plan.faults.push({ line, column, message, forbidden });
    const username = row.cells.username ?? '';
    const existing = known.get(fold(username));
    const earlier = lines.get(fold(username));
    lines.set(fold(username), earlier ?? line);

    if (!keySchema.safeParse(username).success) {
      refuse(
        'username',
        say(
          'Give up to 64 letters, digits and _ . @ -, starting with a letter or digit.',
          '需要 1 到 64 个字母、数字或 _ . @ -，并以字母或数字开头。',
        ),
      );
    } else if (earlier !== undefined) {
      refuse('username', say(`"${username}" is also on line ${earlier}.`, `“${username}”与第 ${earlier} 行重复。`));
    } else if (existing?.deleted) {
      refuse(
        'username',
        say(
          `"${username}" belonged to a deleted user, and is never reused.`,
          `“${username}”属于已删除的用户，不能再次使用。`,
        ),
      );
    } else if (existing && !isInReach(request, existing)) {
      refuse('username', say(`"${username}" is outside your data scope.`, `“${username}”不在你的数据范围内。`), true);
    }

    const postsBefore = newPosts.length;
    const fields = read(row, refuse);
    if (plan.faults.length > faultsBefore) continue;
    const change = { line, username: existing?._id ?? username, existing, patch: patchFor(existing, fields) };
    if (Object.keys(change.patch).length === 0) {
      plan.unchanged += 1;
      continue;
    }
    plan.changes.push(change);
    for (const [column, problem] of check(change, newPosts.length > postsBefore)) {
      if (problem) refuse(column, problem.detail, problem.status === 403);
    }
  }

  const leaving = plan.changes.filter(losesAdministrator);
  if (leaving[0] && !(await hasAdministratorBesides(leaving.map(({ username }) => username)))) {
    const message = say('One of the present administrators must remain.', '必须至少保留一名现任管理员。');
    plan.faults.push({ line: leaving[0].line, column: 'roles', message, forbidden: false });
  }
  return plan;
}

export function losesAdministrator({ existing, patch }: RowChange): boolean {
  return existing !== undefined && isAdministrator(existing) && !isAdministrator({ ...existing, ...patch });
}
