import { createClient } from '@orrery/sdk';
import type { components, paths } from './generated/api.ts';

export const api = createClient<paths>();

export type Schemas = components['schemas'];

/** A path in the service, with each inserted value escaped. */
export function path(parts: TemplateStringsArray, ...values: string[]): string {
  return String.raw(parts, ...values.map(encodeURIComponent));
}

/** What a route answers with 200. */
export type AnswerOf<Path extends keyof paths, Method extends 'get' | 'post' = 'get'> = paths[Path][Method] extends {
  responses: { 200: { content: { 'application/json': infer Answer } } };
}
  ? Answer
  : never;
