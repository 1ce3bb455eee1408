import { createClient } from '@orrery/sdk';
import type { paths } from '../generated/api.ts';

export const api = createClient<paths>();

/** What a call answers when it succeeds. */
export type Answer<
  Path extends keyof paths,
  Method extends 'get' | 'post' | 'put' = 'get',
> = paths[Path][Method] extends {
  responses: infer Responses;
}
  ? Responses[Extract<keyof Responses, 200 | 201>] extends { content: { 'application/json': infer Received } }
    ? Received
    : never
  : never;

export type Body<Path extends keyof paths, Method extends 'post' | 'put' = 'post'> = paths[Path][Method] extends {
  requestBody: { content: { 'application/json': infer Sent } };
}
  ? Sent
  : never;
