import { invalid, say } from '@orrery/service-kit';
import { MOST_REMEMBERED_PASSWORDS, type PortalSettings } from '../portal/model.ts';
import type { Patch } from '../records/store.ts';
import { fold, type User } from './model.ts';
import { hashPassword, passwordMatches } from './passwords.ts';

const KINDS = [/\p{Ll}/u, /\p{Lu}/u, /\p{Nd}/u, /[^\p{Ll}\p{Lu}\p{Nd}]/u];
const DAY_MS = 86_400_000;

type Owner = Pick<User, '_id' | 'passwordHash' | 'earlierPasswordHashes'>;

function faultOf(
  { passwordMinLength: length, passwordKinds: kinds }: PortalSettings,
  username: string,
  password: string,
) {
  if ([...password].length < length) return say(`Use at least ${length} characters.`, `至少需要 ${length} 个字符。`);
  if (KINDS.filter((kind) => kind.test(password)).length < kinds) {
    return say(
      `Use at least ${kinds} of these: small letters, capitals, digits, symbols.`,
      `小写字母、大写字母、数字、符号中至少需要 ${kinds} 类。`,
    );
  }
  return fold(password) === fold(username)
    ? say('A password cannot be the username.', '密码不能与用户名相同。')
    : undefined;
}

/** The patch that sets a password, if the policy takes it. `own` says that the user chose it for themselves. */
export async function newPassword(
  settings: PortalSettings,
  user: Owner,
  password: string,
  { field = 'password', own = false } = {},
): Promise<Patch<User>> {
  const fault = faultOf(settings, user._id, password);
  if (fault) throw invalid(field, fault);

  // An administrator is not told about the history: it would let them test guesses at someone's passwords.
  const used = [user.passwordHash ?? [], user.earlierPasswordHashes ?? []].flat();
  for (const hash of own ? used.slice(0, Math.max(settings.passwordHistory, 1)) : []) {
    if (await passwordMatches(hash, password)) {
      throw invalid(field, say('Choose a password that you have not used lately.', '请使用近期未用过的密码。'));
    }
  }
  return {
    passwordHash: await hashPassword(password),
    passwordSetAt: new Date(),
    earlierPasswordHashes: used.slice(0, Math.min(settings.passwordHistory, MOST_REMEMBERED_PASSWORDS)),
    mustChangePassword: undefined,
  };
}

export function mustChangePassword({ passwordMaxDays }: PortalSettings, user: User): boolean {
  const age = Date.now() - (user.passwordSetAt ?? user.createdAt).getTime();
  return (
    user.signInWith === 'password' &&
    (!!user.mustChangePassword || (passwordMaxDays > 0 && age > passwordMaxDays * DAY_MS))
  );
}
