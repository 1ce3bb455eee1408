import { z } from 'zod';

/** A username, or the key of a role, a department or a dictionary. Keys never change and are never reused. */
export const keySchema = z
  .string()
  .max(64)
  .regex(
    /^[\p{L}\p{N}][\p{L}\p{N}_.@-]*$/u,
    'Start with a letter or digit; then use letters, digits and _ . @ - only.',
  );

export const displayNameSchema = z.string().trim().min(1).max(100);

/** Sent back with an edit, it turns a lost update into a conflict. */
export const revisionSchema = z.number().int().optional();

export const keyParams = z.object({ key: z.string() });

/** An optional field of an edit, which `null` or an empty text clears. */
export function clearable<Schema extends z.ZodType<string, string>>(schema: Schema) {
  return z.union([schema, z.literal('')]).nullish();
}

/** Turns an edit's `null` and empty text into `undefined`, which a store removes. */
export function cleared<Edit extends object>(edit: Edit): { [Field in keyof Edit]: Exclude<Edit[Field], null> } {
  const entries = Object.entries(edit).map(([field, value]) => [
    field,
    value === null || value === '' ? undefined : value,
  ]);
  return Object.fromEntries(entries) as ReturnType<typeof cleared<Edit>>;
}

/** `sort=name` or `sort=-name`, for the given fields. */
export function sortSchema(...fields: string[]) {
  return z.enum(fields.flatMap((field) => [field, `-${field}`])).optional();
}
