import type { Language } from '@orrery/access';
import { Schema } from 'mongoose';
import { Store, type NewRecord, type Tracked } from '../records/store.ts';

export const SIGN_IN_METHODS = ['password', 'oidc', 'ldap'] as const;
export type SignInMethod = (typeof SIGN_IN_METHODS)[number];

export interface RoleExpiry {
  role: string;
  until: Date;
}

export interface TwoStep {
  secret: string;
  /** False until the first code has shown that the authenticator works. */
  confirmed: boolean;
  /** The time step of the last code accepted, so that none is accepted twice. */
  lastStep?: number;
  recoveryHashes: string[];
}

export interface User extends Tracked {
  /** The username in lower case: two people cannot differ by case alone, and sign-in ignores it. */
  folded: string;
  name: string;
  status: 'active' | 'disabled';
  roles: string[];
  /** For those of `roles` that are held only until a date. */
  roleExpiries: RoleExpiry[];
  email?: string;
  phone?: string;
  employeeNumber?: string;
  department?: string;
  post?: string;
  language?: Language;
  signInWith: SignInMethod;
  /** The provider's own unchanging id for this person, bound at their first outside sign-in. */
  outsideId?: string;
  passwordHash?: string;
  passwordSetAt?: Date;
  earlierPasswordHashes?: string[];
  mustChangePassword?: boolean;
  twoStep?: TwoStep;
  /** A sign-in holds only while this is what it was then, so one write ends them all. */
  epoch: number;
  /** The one sign-in that outlived the last change of `epoch`: the one that changed its own password. */
  keptSession?: string;
}

const SHOWN = [
  'name',
  'status',
  'email',
  'phone',
  'employeeNumber',
  'department',
  'post',
  'language',
  'signInWith',
] as const;

export const users = new Store<User>({
  kind: 'user',
  chinese: '用户',
  fields: {
    ...Object.fromEntries(SHOWN.map((field) => [field, String])),
    folded: String,
    roles: [String],
    roleExpiries: [],
    outsideId: String,
    passwordHash: String,
    passwordSetAt: Date,
    earlierPasswordHashes: [String],
    mustChangePassword: Boolean,
    twoStep: Schema.Types.Mixed,
    epoch: Number,
    keptSession: String,
  },
  indexes: [
    [{ folded: 1 }, { unique: true }],
    [{ outsideId: 1 }, { unique: true, sparse: true }],
    [{ 'roleExpiries.until': 1 }, { sparse: true }],
    [{ roles: 1 }],
    [{ department: 1 }],
    [{ post: 1 }, { sparse: true }],
    [{ name: 1, _id: 1 }],
  ],
  describe: (user) => ({
    ...Object.fromEntries(SHOWN.map((field) => [field, user[field]])),
    roles: user.roles,
    roleExpiries: user.roleExpiries.length > 0 ? user.roleExpiries : undefined,
    passwordSetAt: user.passwordSetAt,
    twoStep: user.twoStep?.confirmed || undefined,
  }),
});

export function fold(username: string): string {
  return username.normalize('NFKC').toLowerCase();
}

export function newUser(username: string, fields: Pick<User, 'name'> & Partial<NewRecord<User>>): NewRecord<User> {
  const defaults = { status: 'active' as const, signInWith: 'password' as const, roles: [], roleExpiries: [] };
  return { ...defaults, ...fields, _id: username, folded: fold(username), epoch: 0 };
}

/** The patch that ends all of a user's sign-ins, or all but one. */
export function endSignIns(user: User, keptSession?: string): Pick<User, 'epoch' | 'keptSession'> {
  return { epoch: user.epoch + 1, keptSession };
}
