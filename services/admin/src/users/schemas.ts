import { z } from 'zod';
import { clearable, displayNameSchema, keySchema, revisionSchema } from '../records/keys.ts';
import type { User } from './model.ts';
import { passwordSchema } from './passwords.ts';

export const statusSchema = z.enum(['active', 'disabled']);
export const roleKeysSchema = z.array(keySchema).max(100);
export const usernameParams = z.object({ username: z.string() });

const details = { email: clearable(z.email().max(200)), department: clearable(keySchema) };

export const newUserSchema = z.object({
  username: keySchema,
  name: displayNameSchema,
  password: passwordSchema,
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
    email: z.string().optional(),
    department: z.string().optional(),
    revision: z.number(),
    createdAt: z.date(),
  })
  .meta({ id: 'User' });

/** The response schema drops whatever else the record holds. */
export function showUser(user: User): z.infer<typeof userSchema> {
  return { ...user, username: user._id };
}
