import type { FastifyRequest } from 'fastify';
import { z } from 'zod';

/** Who did something, with the name that they had then. */
export const actorSchema = z.object({ username: z.string(), name: z.string() }).meta({ id: 'Actor' });
export type Actor = z.infer<typeof actorSchema>;

export function actorOf({ identity: { username, name } }: FastifyRequest): Actor {
  return { username, name };
}
