import { model, Schema } from 'mongoose';
import { hashToken, newToken } from '../access/tokens.ts';
import type { PortalSettings } from '../portal/model.ts';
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

const MINUTE_MS = 60_000;
const HOUR_MS = 3_600_000;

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
  .index({ lastSeenAt: -1 })
  .index({ expiresAt: 1 }, { expireAfterSeconds: 0 });

export const Sessions = model('Session', schema);

/** Opens a sign-in. A renewed one keeps its `createdAt`, so renewing never passes the absolute limit. */
export async function openSession(
  settings: PortalSettings,
  { _id: username, epoch }: User,
  { address, browser, createdAt = new Date() }: Pick<Session, 'address' | 'browser'> & { createdAt?: Date },
) {
  const token = newToken('session');
  const expiresAt = new Date(createdAt.getTime() + settings.signInHours * HOUR_MS);
  await Sessions.create({
    _id: hashToken(token),
    username,
    epoch,
    createdAt,
    lastSeenAt: new Date(),
    expiresAt,
    address,
    browser,
  });
  return { token, expiresAt };
}

/** The earliest activity and start that a sign-in may have and still hold. A shortened limit applies at once. */
export function earliest({ idleMinutes, signInHours }: PortalSettings): Pick<Session, 'lastSeenAt' | 'createdAt'> {
  return {
    lastSeenAt: new Date(Date.now() - idleMinutes * MINUTE_MS),
    createdAt: new Date(Date.now() - signInHours * HOUR_MS),
  };
}

export function isCurrent(settings: PortalSettings, session: Session, user: User): boolean {
  const limits = earliest(settings);
  const inTime =
    session.expiresAt > new Date() && session.lastSeenAt > limits.lastSeenAt && session.createdAt > limits.createdAt;
  return inTime && (session.epoch === user.epoch || session._id === user.keptSession);
}

/** Activity is written only now and then, so that reading a page is not a write. */
export async function noteActivity({ idleMinutes }: PortalSettings, { _id, lastSeenAt }: Session): Promise<void> {
  const step = Math.min(idleMinutes / 10, 1) * MINUTE_MS;
  if (Date.now() - lastSeenAt.getTime() > step) await Sessions.updateOne({ _id }, { lastSeenAt: new Date() });
}
