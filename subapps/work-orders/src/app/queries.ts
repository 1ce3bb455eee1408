import { ApiError, portal } from '@orrery/sdk';
import { QueryClient } from '@tanstack/react-query';

let current: { owner: string | undefined; client: QueryClient } | undefined;

const isRefusal = (error: unknown) => error instanceof ApiError && error.status >= 400 && error.status < 500;

/** The cache that all tabs share. Whoever signs in next starts with an empty one. */
export function queryClient(): QueryClient {
  const owner = portal.user?.username;
  if (!current || current.owner !== owner) {
    const client = new QueryClient({
      defaultOptions: {
        // By default, calls made offline would wait in silence and fire on reconnection.
        queries: { networkMode: 'always', retry: (failures, error) => failures < 1 && !isRefusal(error) },
        mutations: { networkMode: 'always' },
      },
    });
    current = { owner, client };
  }
  return current.client;
}
