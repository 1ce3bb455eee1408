import { z } from 'zod';
import { clearable, displayNameSchema, keySchema, revisionSchema } from '../records/keys.ts';
import { SIGN_IN_METHODS, type User } from './model.ts';
import { passwordSchema } from './passwords.ts';

export const statusSchema = z.enum(['active', 'disabled']);
export const roleKeysSchema = z.array(keySchema).max(100);
export const usernameParams = z.object({ username: z.string() });

export const emailSchema = z.email({ pattern: z.regexes.unicodeEmail }).max(200);
export const shortTextSchema = z.string().trim().max(50);

const signInWith = z.enum(SIGN_IN_METHODS);
const mustChange = z
  .boolean()
  .optional()
  .describe('The user must choose a password of their own at their next sign-in');

const details = {
  email: clearable(emailSchema),
  phone: clearable(shortTextSchema),
  employeeNumber: clearable(shortTextSchema),
  department: clearable(keySchema),
  post: clearable(keySchema),
  signInWith: signInWith.optional(),
};

export const userRolesSchema = z.object({
  roles: roleKeysSchema,
  expiries: z
    .array(z.object({ role: z.string(), until: z.iso.datetime({ offset: true }) }))
    .max(100)
    .optional()
    .describe('The roles that are held only until a date. Left out, the dates stay as they are'),
  revision: revisionSchema,
});

export const passwordResetSchema = z.object({ password: passwordSchema, mustChange });

export const newUserSchema = z.object({
  username: keySchema,
  name: displayNameSchema,
  password: passwordSchema.optional().describe('Needed unless the user signs in through a provider'),
  mustChange,
  roles: roleKeysSchema.default([]),
  ...details,
});

export const userEditSchema = z.object({
  name: displayNameSchema.optional(),
  status: statusSchema.optional(),
  revision: revisionSchema,
  ...details,
});

export const userSchema = z
  .object({
    username: z.string(),
    name: z.string(),
    status: statusSchema,
    roles: z.array(z.string()),
    expiries: z.array(z.object({ role: z.string(), until: z.date() })),
    email: z.string().optional(),
    phone: z.string().optional(),
    employeeNumber: z.string().optional(),
    post: z.string().optional(),
    signInWith,
    hasPassword: z.boolean(),
    twoStep: z.boolean(),
    department: z.string().optional(),
    revision: z.number(),
    createdAt: z.date(),
  })
  .meta({ id: 'User' });

/** The response schema drops whatever else the record holds. */
export function showUser(user: User): z.infer<typeof userSchema> {
  return {
    ...user,
    username: user._id,
    expiries: user.roleExpiries,
    hasPassword: !!user.passwordHash,
    twoStep: !!user.twoStep?.confirmed,
  };
}
