import type { Grant } from '@orrery/access';
import { Store, type Tracked } from '../records/store.ts';

export interface ApiToken extends Tracked {
  hash: string;
  name: string;
  /** The user whom the token acts as. */
  owner: string;
  grants: Grant[];
  routes: string[];
  expiresAt?: Date;
}

export const apiTokens = new Store<ApiToken>({
  kind: 'token',
  chinese: '令牌',
  fields: { hash: String, name: String, owner: String, grants: [], routes: [String], expiresAt: Date },
  indexes: [[{ hash: 1 }, { unique: true }]],
  describe: ({ name, owner, grants, routes, expiresAt }) => ({
    name,
    owner,
    grants,
    routes,
    expiresAt,
  }),
});
