import { pageRange, type PageQuery } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { bundlesOf, editionFor, type Subject } from '../access/holdings.ts';
import type { Policy } from '../access/policy.ts';
import { apiTokens } from '../api-tokens/model.ts';
import { rolesAt } from '../users/memberships.ts';
import { users, type User } from '../users/model.ts';
import { peopleInReach } from '../users/visibility.ts';
import { EVERYONE, reasonSchema, reasonsOf, targetOf, type Target, type targetQuery } from './reasons.ts';

type Question = z.infer<typeof targetQuery>;

const open = z.enum(['public', 'signed-in']).optional().describe('Set if no grant is needed');
const disabled = z.array(z.string()).describe('The disabled resources that take it away from everyone');

export const explanationSchema = z.object({
  allowed: z.boolean(),
  open,
  reasons: z.array(reasonSchema),
  userDisabled: z.boolean(),
  disabled,
  missing: z.array(z.string()).describe('When it is not allowed: the codes of which any one would do'),
  rolesThatWould: z.array(z.string()),
});

export const holdersSchema = z.object({
  open,
  disabled,
  reasons: z.array(reasonSchema),
  items: z.array(z.object({ username: z.string(), name: z.string(), roles: z.array(z.string()) })),
  total: z.number(),
  tokens: z.array(z.object({ name: z.string(), owner: z.string() })).describe('API tokens that were granted it'),
});

export function subjectOf(policy: Policy, user: User): Subject {
  return { username: user._id, roles: rolesAt(policy, user), department: user.department };
}

function everyRolesReasons(policy: Policy, target: Target) {
  const current = [...policy.roles.values()].filter(({ expiresAt }) => !expiresAt || expiresAt >= new Date());
  return [EVERYONE, ...current].flatMap((role) => reasonsOf(target, role));
}

/** Why a user may use a page, a button or a route, or what they lack. It reads the release that they get. */
export async function explain(
  policy: Policy,
  user: User,
  question: Question,
): Promise<z.infer<typeof explanationSchema>> {
  const subject = subjectOf(policy, user);
  const trees = new Map([...policy.modules].map(([name, module]) => [name, editionFor(module, subject).tree]));
  const target = await targetOf(trees, question);
  const reasons = [EVERYONE, ...bundlesOf(policy, subject.roles)].flatMap((role) => reasonsOf(target, role));
  const granted = target.open !== undefined || reasons.length > 0;
  const userDisabled = user.status !== 'active';
  return {
    allowed: target.open === 'public' || (granted && !userDisabled),
    open: target.open,
    reasons,
    userDisabled,
    disabled: target.disabled,
    missing: granted ? [] : target.nodes.map(({ node }) => node.code),
    rolesThatWould: granted ? [] : [...new Set(everyRolesReasons(policy, target).map(({ role }) => role))],
  };
}

/** The roles, the active people and the API tokens that may use something. */
export async function holdersOf(request: FastifyRequest, policy: Policy, question: Question & PageQuery) {
  const target = await targetOf(policy.trees, question);
  const reasons = everyRolesReasons(policy, target);
  const roles = reasons.map(({ role }) => role);
  const members = target.open || roles.includes(EVERYONE._id) ? {} : { roles: { $in: roles } };
  const filter = { deleted: false, status: 'active' as const, ...members, ...peopleInReach(request) };
  const [people, total, tokens] = await Promise.all([
    users.model.find(filter, 'name roles', { ...pageRange(question), sort: { folded: 1 } }).lean(),
    users.model.countDocuments(filter),
    apiTokens.all(),
  ]);
  return {
    open: target.open,
    disabled: target.disabled,
    reasons,
    items: people.map((user) => ({
      username: user._id,
      name: user.name,
      roles: user.roles.filter((key) => roles.includes(key)),
    })),
    total,
    tokens: tokens
      .filter(({ expiresAt }) => !expiresAt || expiresAt > new Date())
      .filter((token) => reasonsOf(target, { ...token, dataScope: 'all' }).length > 0),
  };
}
