import { currentPolicy } from '../access/policy.ts';
import { SignInLog } from '../sign-in-log/model.ts';
import { Audit } from './model.ts';

const olderThan = (days: number) => ({ at: { $lt: new Date(Date.now() - days * 86_400_000) } });

export async function applyRetention(): Promise<void> {
  const { signInLogDays, auditDays } = (await currentPolicy()).settings;
  await SignInLog.deleteMany(olderThan(signInLogDays));
  if (auditDays > 0) await Audit.deleteMany(olderThan(auditDays));
}
