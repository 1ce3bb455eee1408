import type { Title } from '@orrery/access';

export interface FieldError {
  path: string;
  message: Title;
}

/** Throw one from a route to answer `application/problem+json`. Text by language is chosen by `Accept-Language`. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    readonly detail: Title,
    /** Further members of the answer. `retryAfter`, in seconds, also becomes the header. */
    readonly more: { errors?: FieldError[]; retryAfter?: number } & Record<string, unknown> = {},
  ) {
    super(typeof detail === 'string' ? detail : detail.en);
  }
}

/** A message in both of the portal's languages. */
export function say(en: string, chinese: string): Title {
  return { en, 'zh-CN': chinese };
}

export function invalid(path: string, message: Title): Problem {
  return new Problem(400, 'invalid', message, { errors: [{ path, message }] });
}

export function notSignedIn(): Problem {
  return new Problem(401, 'not-signed-in', say('Sign in first.', '请先登录。'));
}

export function forbidden(detail: Title): Problem {
  return new Problem(403, 'forbidden', detail);
}

export function notFound(detail: Title): Problem {
  return new Problem(404, 'not-found', detail);
}

export function conflict(code: string, detail: Title, more?: Problem['more']): Problem {
  return new Problem(409, code, detail, more);
}

export function unavailable(detail: Title): Problem {
  return new Problem(503, 'unavailable', detail, { retryAfter: 1 });
}
