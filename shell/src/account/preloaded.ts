export const PATIENCE_MS = 20_000;

function take(path: string): Promise<Response> {
  const answer = fetch(`/api/admin${path}`, { signal: AbortSignal.timeout(PATIENCE_MS) });
  // It may fail before anybody is waiting for it.
  answer.catch(() => undefined);
  return answer;
}

/** The answers of ADMIN that index.html preloads, by path. Each serves the first call for it. */
export const preloaded = new Map(['/me', '/portal'].map((path) => [path, take(path)]));
