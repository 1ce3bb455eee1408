import { model, Schema } from 'mongoose';
import { hashToken, newToken } from '../access/tokens.ts';
import type { User } from '../users/model.ts';

export interface Session {
  /** The token's hash. */
  _id: string;
  username: string;
  epoch: number;
  createdAt: Date;
  lastSeenAt: Date;
  expiresAt: Date;
  address: string;
  browser: string;
}

const IDLE_MS = 12 * 3_600_000;
const LIFE_MS = 7 * 24 * 3_600_000;

/** Activity is written this rarely, so that reading a page is not a write. */
const ACTIVITY_STEP_MS = 60_000;

const schema = new Schema<Session>(
  {
    _id: String,
    username: String,
    epoch: Number,
    createdAt: Date,
    lastSeenAt: Date,
    expiresAt: Date,
    address: String,
    browser: String,
  },
  { versionKey: false },
)
  .index({ username: 1 })
  .index({ expiresAt: 1 }, { expireAfterSeconds: 0 });

export const Sessions = model('Session', schema);

export async function openSession(user: User, from: Pick<Session, 'address' | 'browser'>) {
  const token = newToken('session');
  const now = new Date();
  const expiresAt = new Date(now.getTime() + LIFE_MS);
  const { _id: username, epoch } = user;
  await Sessions.create({
    _id: hashToken(token),
    username,
    epoch,
    createdAt: now,
    lastSeenAt: now,
    expiresAt,
    ...from,
  });
  return { token, expiresAt };
}

export function isCurrent(session: Session, user: User): boolean {
  const now = Date.now();
  const inTime = now < session.expiresAt.getTime() && now < session.lastSeenAt.getTime() + IDLE_MS;
  return inTime && (session.epoch === user.epoch || session._id === user.keptSession);
}

export async function noteActivity({ _id, lastSeenAt }: Session): Promise<void> {
  if (Date.now() - lastSeenAt.getTime() > ACTIVITY_STEP_MS)
    await Sessions.updateOne({ _id }, { lastSeenAt: new Date() });
}
