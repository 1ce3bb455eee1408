import { randomBytes } from 'node:crypto';
import { verify } from 'otplib';
import { hashToken } from '../access/tokens.ts';
import { users, type TwoStep, type User } from '../users/model.ts';

const RECOVERY_CODES = 10;

/** One step either way, for a phone whose clock is a little off. */
const TOLERANCE_SECONDS = 30;

const plain = (code: string) => code.replace(/[\s-]/g, '').toLowerCase();

export function newRecoveryCodes(): { codes: string[]; recoveryHashes: string[] } {
  const codes = Array.from({ length: RECOVERY_CODES }, () =>
    randomBytes(10)
      .toString('hex')
      .replace(/(.{5})(?=.)/g, '$1-'),
  );
  return { codes, recoveryHashes: codes.map((code) => hashToken(plain(code))) };
}

/** The time step that a one-time code belongs to, if it is right. */
export async function stepOf({ secret }: TwoStep, code: string): Promise<number | undefined> {
  if (!/^\d{6}$/.test(plain(code))) return undefined;
  const result = await verify({ secret, token: plain(code), epochTolerance: TOLERANCE_SECONDS });
  return result.valid && 'timeStep' in result ? result.timeStep : undefined;
}

/** Accepts a one-time or recovery code once. Using one is no edit of the user, so it bypasses the revision. */
export async function spendCode({ _id, twoStep }: User, code: string): Promise<boolean> {
  const step = twoStep && (await stepOf(twoStep, code));
  const hash = hashToken(plain(code));
  const { modifiedCount } = await (step === undefined
    ? users.collection.updateOne({ _id, 'twoStep.recoveryHashes': hash }, { $pull: { 'twoStep.recoveryHashes': hash } })
    : users.collection.updateOne({ _id, 'twoStep.lastStep': { $lt: step } }, { $set: { 'twoStep.lastStep': step } }));
  return modifiedCount === 1;
}
