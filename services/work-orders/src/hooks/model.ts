import { textSchema, type HookEffect } from '@orrery/workflow';
import { z } from 'zod';
import { collection } from '../records/collection.ts';
import type { Revised } from '../records/revisions.ts';
import { webAddress } from './outbound.ts';

export const hookFields = z.object({
  name: textSchema,
  kind: z.enum(['webhook', 'python', 'shell']),
  url: webAddress.optional(),
  secret: z
    .string()
    .regex(/^whsec_[A-Za-z0-9+/]{32,86}={0,2}$/, 'Give "whsec_" and 24 to 64 bytes in base64.')
    .optional()
    .describe('Signs a webhook. Left out, it is kept, or else generated'),
  script: z.string().max(100_000).optional(),
  ferryArgument: z.boolean().optional().describe("Also give a script ferry's single argument"),
  timeoutSeconds: z.int().min(1).max(600).default(30),
  retries: z.int().min(0).max(20).default(5),
});

export type Hook = z.infer<typeof hookFields>;

export const hooks = collection<Revised & Hook>('hooks');

export const attemptSchema = z.object({
  at: z.string(),
  ms: z.number(),
  ok: z.boolean(),
  code: z.number().optional().describe("The answer's HTTP status, or the script's exit code"),
  error: z.string().optional(),
  output: z.string(),
  truncated: z.boolean(),
});

export type Attempt = z.infer<typeof attemptSchema>;

/** What calling a hook gave. `answer` is the part that may hold a result. */
export type Call = Pick<Attempt, 'code' | 'error' | 'output'> & { answer?: string };

export const RUN_STATUSES = ['succeeded', 'retrying', 'failed'] as const;

/** One event's call of one hook, with each attempt at it. */
export interface HookRun {
  /** The effect's id, which receivers get as `webhook-id`. */
  _id: string;
  hook: string;
  status: (typeof RUN_STATUSES)[number];
  createdAt: string;
  attempts: Attempt[];
  /** A test has no effect and no order. */
  effect?: HookEffect;
  order?: { id: string; number: string };
  /** The successful answer, so that an order can still take it in after a crash. */
  answer?: string;
  /** Who tested it, or last had it tried again. */
  by?: string;
}

export const hookRuns = collection<HookRun>('hookRuns', [
  [{ createdAt: -1 }],
  [{ hook: 1, createdAt: -1 }],
  [{ status: 1, createdAt: -1 }],
  [{ 'order.number': 1, createdAt: -1 }],
]);
