import createFetchClient, { type FetchResponse, type MaybeOptionalInit } from 'openapi-fetch';
import { send } from './request.ts';

type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';

type PathsWith<Paths, M extends Method> = {
  [Path in keyof Paths]: Paths[Path] extends Record<M, object> ? Path : never;
}[keyof Paths];

type Operation<Item, M extends Method> = Item extends Record<M, infer Found extends object> ? Found : never;
type Init<Item, M extends Method> = MaybeOptionalInit<Record<M, Operation<Item, M>>, M>;
type Answer<Item, M extends Method> = NonNullable<
  FetchResponse<Operation<Item, M>, object, `${string}/${string}`>['data']
>;

type Call<Paths, M extends Method> = <Path extends PathsWith<Paths, M>>(
  path: Path,
  ...init: undefined extends Init<Paths[Path], M> ? [Init<Paths[Path], M>?] : [Init<Paths[Path], M>]
) => Promise<Answer<Paths[Path], M>>;

/** Each call takes openapi-fetch's options, and gives the answer's body or throws an `ApiError`. */
export type Client<Paths> = { [M in Method]: Call<Paths, M> };

type UntypedCall = (method: string, path: string, init?: object) => Promise<{ data: unknown }>;

/** A client for the service whose generated `paths` type is given. */
export function createClient<Paths extends object>(): Client<Paths> {
  const request = createFetchClient({ baseUrl: globalThis.location?.origin, fetch: send }).request as UntypedCall;
  const call = (method: Method) => async (path: string, init?: object) => (await request(method, path, init)).data;
  return {
    get: call('get'),
    post: call('post'),
    put: call('put'),
    patch: call('patch'),
    delete: call('delete'),
  } as Client<Paths>;
}
