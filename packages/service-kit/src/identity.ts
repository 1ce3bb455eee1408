import { createMatcher, LANGUAGES, type Matcher, type Wanted } from '@orrery/access';
import { z } from 'zod';

export const identitySchema = z
  .object({
    /** A service is named `service:<app>`, a deploy token `deploy:<app>`. */
    kind: z.enum(['user', 'service', 'deploy']),
    username: z.string(),
    name: z.string(),
    roles: z.array(z.string()),
    department: z.string().optional(),
    language: z.enum(LANGUAGES).optional(),
    /** The app that a service or deploy token belongs to. */
    app: z.string().optional(),
    /** True for an API token: it acts as its owner, with only the grants that it was given. */
    apiToken: z.boolean().optional(),
    /** The codes held. A service is told only those of its own module. */
    permissions: z.array(z.string()),
    /** Single routes granted without their page, as `GET /api/admin/users/:username`. */
    routes: z.array(z.string()),
    /** Sent with `routes`: the codes that are disabled for everyone, whose routes a single grant does not open either. */
    disabled: z.array(z.string()).optional(),
    /** The codes that are held only for one's own records and those of these departments. */
    scopes: z.array(z.object({ codes: z.array(z.string()), departments: z.array(z.string()) })),
  })
  .meta({ id: 'Identity' });

export type Identity = z.infer<typeof identitySchema>;

export interface IdentifyOptions {
  /** A background check, which does not count as the user being active. */
  passive?: boolean;
  /** Do not answer from a cache. */
  fresh?: boolean;
}

/** Who a token is, or nothing if it is nobody's. */
export type Identify = (token: string, options?: IdentifyOptions) => Promise<Identity | undefined>;

const matchers = new WeakMap<Identity['permissions'], Matcher>();

/** Whether the caller holds any one of these codes. */
export function can({ permissions }: Identity, wanted: Wanted): boolean {
  let matcher = matchers.get(permissions);
  if (!matcher) matchers.set(permissions, (matcher = createMatcher(permissions)));
  return matcher(wanted);
}

export type DataScope = { all: true } | { all: false; departments: string[] };

/** Whose records a held code reaches, besides the caller's own. Only the roles that grant the code count. */
export function scopeOf(identity: Identity, code: string): DataScope {
  const limit = identity.scopes.find(({ codes }) => codes.includes(code));
  return limit ? { all: false, departments: limit.departments } : { all: true };
}
