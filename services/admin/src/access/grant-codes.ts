import { codeOfGrant, grantsOfCode, type Grant } from '@orrery/access';
import { invalid, say } from '@orrery/service-kit';
import { z } from 'zod';
import type { Policy } from './policy.ts';

export const grantsSchema = z.array(z.string().max(1400)).max(20_000);

/** As `GET /api/admin/users/:username`. */
export const routesSchema = z
  .array(
    z
      .string()
      .max(300)
      .regex(/^(GET|POST|PUT|PATCH|DELETE) \/api\/\S+$/, 'Give a method and a route.'),
  )
  .max(2000);

export function grantKey({ module, id, below }: Grant): string {
  return JSON.stringify([module, id, !!below]);
}

function codeOf(policy: Policy, grant: Grant): string | undefined {
  return codeOfGrant(grant, policy.trees) ?? codeOfGrant(grant, policy.canaryTrees);
}

export function codesOf(policy: Policy, grants: readonly Grant[]): string[] {
  return grants.flatMap((grant) => codeOf(policy, grant) ?? []);
}

/** The grants whose nodes are absent for now. They are kept, so that a rollback brings them back. */
export function dormant(policy: Policy, grants: readonly Grant[]): Grant[] {
  return grants.filter((grant) => codeOf(policy, grant) === undefined);
}

export function grantsOf(policy: Policy, codes: readonly string[]): Grant[] {
  const grants = codes.flatMap((code, index) => {
    const found = [policy.trees, policy.canaryTrees]
      .map((trees) => grantsOfCode(code, trees))
      .find(({ length }) => length);
    if (!found)
      throw invalid(`grants.${index}`, say(`No resource has the code ${code}.`, `没有编码为 ${code} 的资源。`));
    return found;
  });
  return [...new Map(grants.map((grant) => [grantKey(grant), grant])).values()];
}
