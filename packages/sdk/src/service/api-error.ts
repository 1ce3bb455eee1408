import type { ProblemDetails } from '@orrery/access';
import { localize } from '../messages.ts';

/** A refusal by a service. `status` is 0, and `code` is `unreachable`, when no answer came. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  readonly status: number;
  readonly code: string;
  readonly errors: NonNullable<ProblemDetails['errors']>;
  /** The whole answer, with any members of the service's own. */
  readonly problem: ProblemDetails & Record<string, unknown>;

  constructor(problem: ProblemDetails) {
    super(problem.detail);
    this.status = problem.status;
    this.code = problem.code;
    this.errors = problem.errors ?? [];
    this.problem = { ...problem };
  }

  /** The first message for each field, by its path. */
  get fieldErrors(): Record<string, string> {
    return Object.fromEntries(this.errors.toReversed().map(({ path, message }) => [path, message]));
  }
}

export function unreachable(): ApiError {
  const detail = localize({
    en: 'The service cannot be reached. Check your connection and try again.',
    'zh-CN': '无法连接服务，请检查网络后重试。',
  });
  return new ApiError({ status: 0, code: 'unreachable', detail });
}

/** A proxy in between may answer with anything, so the body is not trusted to be a problem. */
export async function refusalOf(response: Response): Promise<ApiError> {
  const { status } = response;
  const body = (await response.json().catch(() => undefined)) as Partial<ProblemDetails> | undefined;
  const detail =
    typeof body?.detail === 'string'
      ? body.detail
      : localize({ en: `The service answered with error ${status}.`, 'zh-CN': `服务返回错误 ${status}。` });
  return new ApiError({ ...body, status, code: body?.code ?? 'unexpected', detail });
}
