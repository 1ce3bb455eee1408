import type { ProblemDetails } from '@orrery/access';
import { Problem, say, unavailable } from './problem.ts';

export interface CallOptions {
  body?: unknown;
  headers?: Record<string, string>;
  timeoutMs?: number;
}

/** Calls another service by its full path. Throws its refusal as a `Problem`, and a 503 if it does not answer. */
export type ServiceCall = <Answer>(method: string, path: string, options?: CallOptions) => Promise<Answer>;

export function serviceClient(name: string, url: string, token: string): ServiceCall {
  const away = () =>
    unavailable(say(`${name} cannot be reached. Try again shortly.`, `暂时无法连接 ${name}，请稍后重试。`));

  return async <Answer>(method: string, path: string, { body, headers, timeoutMs = 5000 }: CallOptions = {}) => {
    let response: Response;
    let answer: unknown;
    try {
      response = await fetch(new URL(path, url), {
        method,
        headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json', ...headers },
        body: body === undefined ? undefined : JSON.stringify(body),
        signal: AbortSignal.timeout(timeoutMs),
      });
      answer = response.status === 204 ? undefined : await response.json();
    } catch {
      throw away();
    }
    if (response.ok) return answer as Answer;
    if (response.status >= 500) throw away();
    // The user is not the one who failed to sign in, so this must not reach them as a 401.
    if (response.status === 401) throw unavailable(`${name} does not accept this service's ORRERY_SERVICE_TOKEN.`);
    const { code, detail, errors } = answer as ProblemDetails;
    throw new Problem(response.status, code, detail, { errors });
  };
}
