import type { ProblemDetails } from '@orrery/access';
import { language, say } from '../preferences/language.ts';
import { PATIENCE_MS, preloaded } from './preloaded.ts';

export class Refusal extends Error {
  readonly status: number;
  readonly code: string | undefined;
  readonly errors: NonNullable<ProblemDetails['errors']>;

  constructor(status: number, problem: Partial<ProblemDetails>) {
    super(problem.detail ?? say(`The portal answered with error ${status}.`, `门户返回错误 ${status}。`));
    this.status = status;
    this.code = problem.code;
    this.errors = problem.errors ?? [];
  }
}

export function isSignedOut(error: unknown): boolean {
  return error instanceof Refusal && error.status === 401;
}

function ask(method: string, path: string, body?: object): Promise<Response> {
  const early = method === 'GET' && preloaded.get(path);
  preloaded.delete(path);
  if (early) return early;
  return fetch(`/api/admin${path}`, {
    method,
    headers: { 'accept-language': language.value, ...(body && { 'content-type': 'application/json' }) },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
}

export async function callAdmin<Answer = void>(method: string, path: string, body?: object): Promise<Answer> {
  const response = await ask(method, path, body).catch(() => {
    throw new Refusal(0, {
      detail: say('The portal cannot be reached. Check your connection.', '无法连接门户，请检查网络。'),
    });
  });
  const answer: unknown = await response.json().catch(() => undefined);
  if (!response.ok || (method === 'GET' && !answer)) throw new Refusal(response.status, answer ?? {});
  return answer as Answer;
}
