import type { FastifyRequest } from 'fastify';
import { model, Schema } from 'mongoose';
import type { SignInMethod } from '../users/model.ts';

export const SIGN_IN_EVENTS = ['success', 'failure', 'sign-out', 'forced-out'] as const;

export const FAILURE_REASONS = [
  'unknown-user',
  'wrong-password',
  'wrong-code',
  'disabled',
  'name-taken',
  'provider',
] as const;
export type FailureReason = (typeof FAILURE_REASONS)[number];

export interface SignInEntry {
  at: Date;
  event: (typeof SIGN_IN_EVENTS)[number];
  /** Absent where no such user exists: what people type there is sometimes their password. */
  username?: string;
  method?: SignInMethod;
  reason?: FailureReason;
  /** Who forced the sign-out. */
  actor?: string;
  address: string;
  browser: string;
}

const schema = new Schema<SignInEntry>(
  {
    at: Date,
    event: String,
    username: String,
    method: String,
    reason: String,
    actor: String,
    address: String,
    browser: String,
  },
  { versionKey: false },
)
  .index({ at: -1, _id: -1 })
  .index({ username: 1, at: -1, _id: -1 });

export const SignInLog = model('SignInEntry', schema, 'signins');

export function originOf(request: FastifyRequest): Pick<SignInEntry, 'address' | 'browser'> {
  return { address: request.ip, browser: request.headers['user-agent']?.slice(0, 300) ?? '' };
}

export async function logSignIn(request: FastifyRequest, entry: Omit<SignInEntry, 'at' | 'address' | 'browser'>) {
  await SignInLog.create({ ...entry, at: new Date(), ...originOf(request) });
}
