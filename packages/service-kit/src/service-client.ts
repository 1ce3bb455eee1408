import http from 'node:http';
import https from 'node:https';
import type { ProblemDetails } from '@orrery/access';
import { Problem, say, unavailable } from './problem.ts';

export interface CallOptions {
  body?: unknown;
  headers?: Record<string, string>;
  timeoutMs?: number;
}

/** Calls another service by its full path. Throws its refusal as a `Problem`, and a 503 if it does not answer. */
export type ServiceCall = <Answer>(method: string, path: string, options?: CallOptions) => Promise<Answer>;

/** Shorter than a draining service keeps an unused connection, so that no call is sent on one that it is closing. */
const pooling = { keepAlive: true, timeout: 2000 };
const agents = { plain: new http.Agent(pooling), secure: new https.Agent(pooling) };

/** Node's own client, since `fetch` takes several times its CPU for each call, and every write makes one. */
function exchange(url: URL, method: string, { body, headers, timeoutMs = 5000 }: CallOptions) {
  return new Promise<{ status: number; text: string }>((resolve, reject) => {
    const [client, agent] = url.protocol === 'https:' ? [https, agents.secure] : [http, agents.plain];
    const payload = body === undefined ? '' : JSON.stringify(body);
    const length = { 'content-length': Buffer.byteLength(payload) };
    const request = client.request(url, { method, agent, headers: { ...headers, ...length } }, (response) => {
      let text = '';
      response.setEncoding('utf8').on('data', (chunk: string) => (text += chunk));
      response.on('error', reject).on('end', () => resolve({ status: response.statusCode ?? 502, text }));
    });
    const timer = setTimeout(() => request.destroy(new Error(`no answer in ${timeoutMs} ms`)), timeoutMs);
    request.on('error', reject).on('close', () => clearTimeout(timer));
    request.end(payload);
  });
}

export function serviceClient(name: string, url: string, token: string): ServiceCall {
  const own = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const away = (cause: unknown) =>
    Object.assign(
      unavailable(say(`${name} cannot be reached. Try again shortly.`, `暂时无法连接 ${name}，请稍后重试。`)),
      { cause },
    );

  return async <Answer>(method: string, path: string, options: CallOptions = {}) => {
    let status: number;
    let answer: unknown;
    try {
      const got = await exchange(new URL(path, url), method, { ...options, headers: { ...own, ...options.headers } });
      status = got.status;
      answer = status === 204 ? undefined : JSON.parse(got.text);
    } catch (error) {
      throw away(error);
    }
    if (status < 300) return answer as Answer;
    if (status >= 500) throw away(new Error(`it answered ${status}`));
    // The user is not the one who failed to sign in, so this must not reach them as a 401.
    if (status === 401) throw unavailable(`${name} does not accept this service's ORRERY_SERVICE_TOKEN.`);
    const { code, detail, errors } = answer as ProblemDetails;
    throw new Problem(status, code, detail, { errors });
  };
}
