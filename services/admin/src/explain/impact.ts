import { z } from 'zod';
import { dormant, grantsOf } from '../access/grant-codes.ts';
import { bundlesOf, workOutHoldings } from '../access/holdings.ts';
import type { Policy } from '../access/policy.ts';
import type { Bundle, Role } from '../roles/model.ts';
import { users } from '../users/model.ts';

const NAMED = 20;

const effect = { gains: z.array(z.string()), loses: z.array(z.string()) };

export const impactSchema = z.object({
  ...effect,
  groups: z
    .array(
      z.object({ ...effect, total: z.number(), people: z.array(z.object({ username: z.string(), name: z.string() })) }),
    )
    .describe(`Members for whom the effect is the same, given their other roles. Up to ${NAMED} of each are named`),
  unaffected: z.number(),
});

/** What saving these grants would do to the role, and to each of its members. */
export async function impactOf(policy: Policy, role: Role, proposal: { grants: string[]; routes?: string[] }) {
  const grants = [...grantsOf(policy, proposal.grants), ...dormant(policy, role.grants)];
  const held = (bundles: Bundle[]) => {
    const { permissions, routes } = workOutHoldings(policy, { username: '', roles: [] }, bundles);
    return new Set([...permissions, ...routes]);
  };
  const [before, after] = [held([role]), held([{ ...role, grants, routes: proposal.routes ?? role.routes }])];
  const gains = [...after].filter((code) => !before.has(code));
  const loses = [...before].filter((code) => !after.has(code));

  // What each other role covers of the change is worked out once, however many members have it.
  const covered = new Map<string, Set<string>>();
  const covers = (key: string, code: string) => {
    const codes = covered.get(key) ?? held(bundlesOf(policy, [key]));
    return covered.set(key, codes).get(key)?.has(code);
  };
  const sets = await users.model.aggregate<{
    _id: string[];
    total: number;
    people: { username: string; name: string }[];
  }>([
    { $match: { roles: role._id, status: 'active' } },
    {
      $group: {
        _id: '$roles',
        total: { $sum: 1 },
        people: { $firstN: { input: { username: '$_id', name: '$name' }, n: NAMED } },
      },
    },
  ]);

  const groups = new Map<string, z.infer<typeof impactSchema>['groups'][number]>();
  let unaffected = 0;
  for (const { _id: roles, total, people } of sets) {
    const felt = (code: string) => !roles.some((key) => key !== role._id && covers(key, code));
    const own = { gains: gains.filter(felt), loses: loses.filter(felt) };
    const key = JSON.stringify(own);
    const earlier = groups.get(key) ?? { total: 0, people: [] };
    if (own.gains.length + own.loses.length === 0) unaffected += total;
    else
      groups.set(key, { ...own, total: earlier.total + total, people: [...earlier.people, ...people].slice(0, NAMED) });
  }
  return { gains, loses, groups: [...groups.values()].sort((a, b) => b.total - a.total), unaffected };
}
