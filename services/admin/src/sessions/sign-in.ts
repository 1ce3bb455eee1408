import { conflict, invalid, Problem, say } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { currentPolicy } from '../access/policy.ts';
import { accountFor } from '../outside/accounts.ts';
import { ldapPerson } from '../outside/ldap.ts';
import { logSignIn, type FailureReason } from '../sign-in-log/model.ts';
import { spendCode } from '../two-step/codes.ts';
import { endSignIns, fold, users, type User } from '../users/model.ts';
import { mustChangePassword, newPassword } from '../users/password-policy.ts';
import { passwordMatches, passwordSchema } from '../users/passwords.ts';
import { throttled } from './throttle.ts';

export const credentialsSchema = z.object({
  username: z.string().trim().max(200),
  password: z.string().max(1000),
  code: z.string().max(50).optional().describe('A one-time or recovery code, after a `code-required` refusal'),
  newPassword: passwordSchema.optional().describe('After a `password-change-required` refusal'),
});

type Credentials = z.infer<typeof credentialsSchema>;

/** The account that a password opens: a local one, or one in the company's LDAP directory. */
async function byPassword(
  known: User | undefined,
  { username, password }: Credentials,
): Promise<User | FailureReason | Problem> {
  const matches = await passwordMatches(known?.passwordHash, password);
  // The directory is asked even about local accounts, so that a refusal says nothing of which names are local.
  const person = matches ? undefined : await ldapPerson(username, password).catch((error: Problem) => error);
  if (person) return person instanceof Problem ? person : accountFor(person);
  if (!known) return 'unknown-user';
  return matches ? known : 'wrong-password';
}

/** Checks all that a sign-in needs in one request, so that no half-signed-in state exists. */
export async function signIn(request: FastifyRequest, credentials: Credentials): Promise<User> {
  const { settings } = await currentPolicy();
  const folded = fold(credentials.username);
  let failure: FailureReason | undefined;
  let outage: Problem | undefined;

  const user = await throttled(folded, request.ip, async () => {
    const known = (await users.model.findOne({ folded, deleted: false }).lean()) ?? undefined;
    const fail = async (reason: FailureReason) => {
      failure = reason;
      await logSignIn(request, { event: 'failure', username: known?._id, method: known?.signInWith, reason });
      return undefined;
    };
    const account = await byPassword(known, credentials);
    // Even with the directory down, a wrong guess at a local password must count.
    if (account instanceof Problem) {
      outage = account;
      return known?.passwordHash ? fail('wrong-password') : Promise.reject(account);
    }
    if (typeof account === 'string') return fail(account);
    if (account.status !== 'active') return fail('disabled');

    const { code, newPassword: chosen } = credentials;
    if (account.twoStep?.confirmed && !code) {
      throw new Problem(
        401,
        'code-required',
        say('Enter the code from your authenticator.', '请输入验证器中的动态码。'),
      );
    }
    const mustChange = mustChangePassword(settings, account);
    if (mustChange && chosen === undefined) {
      throw new Problem(401, 'password-change-required', say('Choose a new password.', '请设置新密码。'));
    }
    // A refused password comes before the code is spent, so that the same code can be sent again.
    const password =
      mustChange && (await newPassword(settings, account, chosen ?? '', { field: 'newPassword', own: true }));
    if (account.twoStep?.confirmed && !(await spendCode(account, code ?? ''))) return fail('wrong-code');
    if (!password) return account;
    return users.change(account._id, { actor: account._id, action: 'change-password' }, (current) => ({
      ...password,
      ...endSignIns(current),
    }));
  });

  if (user) return user;
  if (outage) throw outage;
  if (failure === 'wrong-code')
    throw new Problem(401, 'wrong-code', say('That code is wrong or used.', '动态码错误或已使用。'));
  if (failure === 'name-taken') {
    const detail = say(
      'Another account has your username. Ask an administrator to link it.',
      '你的用户名已被其他账号使用，请联系管理员关联。',
    );
    throw new Problem(401, 'name-taken', detail);
  }
  throw new Problem(401, 'wrong-credentials', say('Wrong username or password.', '用户名或密码错误。'));
}

export function setAtProvider(): Problem {
  return conflict('outside', say("That is set at your company's sign-in provider.", '请在公司的身份源中设置。'));
}

/** Asks again for the password before a change to how the user signs in. */
export async function confirmPassword(
  request: FastifyRequest,
  user: User,
  password: string,
  field: string,
): Promise<void> {
  if (user.signInWith === 'oidc') throw setAtProvider();
  const check = async () =>
    user.signInWith === 'ldap'
      ? ldapPerson(user._id, password)
      : (await passwordMatches(user.passwordHash, password)) || undefined;
  if (!(await throttled<unknown>(user.folded, request.ip, check))) {
    throw invalid(field, say('That is not your current password.', '当前密码不正确。'));
  }
}
