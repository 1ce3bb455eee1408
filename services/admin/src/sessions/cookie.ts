import { sessionCookieName } from '@orrery/service-kit';
import type { FastifyReply } from 'fastify';

export function cookieOptions({ request }: FastifyReply) {
  return { path: '/', httpOnly: true, sameSite: 'lax', secure: request.protocol === 'https' } as const;
}

export function setSessionCookie(reply: FastifyReply, { token, expiresAt }: { token: string; expiresAt: Date }): void {
  reply.setCookie(sessionCookieName(reply.request.host), token, { ...cookieOptions(reply), expires: expiresAt });
}

export function clearSessionCookie(reply: FastifyReply): void {
  reply.clearCookie(sessionCookieName(reply.request.host), cookieOptions(reply));
}
