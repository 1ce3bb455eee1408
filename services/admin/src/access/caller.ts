import { forbidden, say, type Identity } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import type { Bundle } from '../roles/model.ts';
import type { User } from '../users/model.ts';

/** An identity, with what only ADMIN knows about it. */
export interface Caller extends Identity {
  user?: User;
  /** Set for a sign-in, as opposed to any other token. */
  sessionId?: string;
  /** Set for an API token: its own grants. */
  tokenBundle?: Bundle;
  /** Changes whenever this caller's `/me` may have. */
  stamp: string;
}

export function callerOf(request: FastifyRequest): Caller {
  return request.identity as Caller;
}

/** For what only the person may do, and no program on their behalf: changing a password, or making a token. */
export function signInOf(request: FastifyRequest): { user: User; sessionId: string } {
  const { user, sessionId } = callerOf(request);
  if (!user || !sessionId)
    throw forbidden(say('Only a signed-in person can do this.', '只有已登录的用户本人可以执行此操作。'));
  return { user, sessionId };
}
