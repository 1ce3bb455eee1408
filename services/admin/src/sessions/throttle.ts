import { Problem, say } from '@orrery/service-kit';
import { model, Schema } from 'mongoose';
import { hashToken } from '../access/tokens.ts';

const WINDOW_MS = 15 * 60_000;

/** Failures allowed in a window. The account's own limit is the loose one, so a stranger cannot easily lock it. */
const LIMITS = { accountAtAddress: 8, account: 50, address: 200 };

const schema = new Schema(
  {
    _id: { type: String, required: true },
    count: { type: Number, required: true },
    until: { type: Date, required: true },
  },
  { versionKey: false },
);
const Failures = model('SignInFailure', schema.index({ until: 1 }, { expireAfterSeconds: 0 }));

/** Attempts on one account wait in line, so a burst cannot slip past the count. */
const lines = new Map<string, Promise<unknown>>();

async function attemptOnce<Result>(account: string, address: string, attempt: () => Promise<Result | undefined>) {
  // Hashed, since what people type as a username is sometimes their password.
  const own = hashToken(`${address} ${account}`);
  const limits = new Map([
    [own, LIMITS.accountAtAddress],
    [hashToken(` ${account}`), LIMITS.account],
    [hashToken(address), LIMITS.address],
  ]);
  const now = new Date();
  const counts = await Failures.find({ _id: { $in: [...limits.keys()] }, until: { $gt: now } }).lean();
  const full = counts.filter(({ _id, count }) => count >= (limits.get(_id) ?? 0));
  if (full.length > 0) {
    const retryAfter = Math.ceil((Math.max(...full.map(({ until }) => until.getTime())) - now.getTime()) / 1000);
    const minutes = Math.ceil(retryAfter / 60);
    const detail = say(
      `Too many failed sign-ins. Try again in ${minutes} min.`,
      `登录失败次数过多，请 ${minutes} 分钟后重试。`,
    );
    throw new Problem(429, 'too-fast', detail, { retryAfter });
  }

  const result = await attempt();
  if (result === undefined) {
    const running = { $gt: ['$until', now] };
    const count = { $cond: [running, { $add: ['$count', 1] }, 1] };
    const until = { $cond: [running, '$until', new Date(now.getTime() + WINDOW_MS)] };
    const update = [{ $set: { count, until } }];
    await Promise.all(
      [...limits.keys()].map((_id) => Failures.updateOne({ _id }, update, { upsert: true, updatePipeline: true })),
    );
  } else if (counts.some(({ _id }) => _id === own)) {
    await Failures.deleteOne({ _id: own });
  }
  return result;
}

export async function forgetFailures(): Promise<void> {
  await Failures.deleteMany({});
}

/** Runs a check of a secret, which gives `undefined` if it fails. Accounts that do not exist are throttled alike. */
export function throttled<Result>(account: string, address: string, attempt: () => Promise<Result | undefined>) {
  const run = () => attemptOnce(account, address, attempt);
  const turn = (lines.get(account) ?? Promise.resolve()).then(run, run);
  lines.set(account, turn);
  return turn.finally(() => lines.get(account) === turn && lines.delete(account));
}
