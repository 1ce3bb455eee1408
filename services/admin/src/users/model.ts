import type { Language } from '@orrery/access';
import { Store, type NewRecord, type Tracked } from '../records/store.ts';

export interface User extends Tracked {
  /** The username in lower case: two people cannot differ by case alone, and sign-in ignores it. */
  folded: string;
  name: string;
  status: 'active' | 'disabled';
  roles: string[];
  email?: string;
  department?: string;
  language?: Language;
  passwordHash?: string;
  /** A sign-in holds only while this is what it was then, so one write ends them all. */
  epoch: number;
  /** The one sign-in that outlived the last change of `epoch`: the one that changed its own password. */
  keptSession?: string;
}

export const users = new Store<User>({
  kind: 'user',
  chinese: '用户',
  fields: {
    folded: String,
    name: String,
    status: String,
    roles: [String],
    email: String,
    department: String,
    language: String,
    passwordHash: String,
    epoch: Number,
    keptSession: String,
  },
  indexes: [[{ folded: 1 }, { unique: true }], [{ roles: 1 }], [{ department: 1 }], [{ name: 1, _id: 1 }]],
  describe: ({ name, status, roles, email, department, language }) => ({
    name,
    status,
    roles,
    email,
    department,
    language,
  }),
});

export function fold(username: string): string {
  return username.normalize('NFKC').toLowerCase();
}

export function newUser(username: string, fields: Pick<User, 'name'> & Partial<NewRecord<User>>): NewRecord<User> {
  return { status: 'active', roles: [], ...fields, _id: username, folded: fold(username), epoch: 0 };
}

/** The patch that ends all of a user's sign-ins, or all but one. */
export function endSignIns(user: User, keptSession?: string): Pick<User, 'epoch' | 'keptSession'> {
  return { epoch: user.epoch + 1, keptSession };
}
