import { z } from 'zod';
import { LIMITS } from '../limits.ts';
import { FIELD_TYPES, OPERATORS, type Choice, type Condition, type Field, type Form } from './types.ts';

const words = z.string().max(2000);

export const textSchema = z
  .union([words, z.record(z.string().regex(/^[a-z]{2,3}(-[A-Za-z0-9]{2,8})*$/), words)], {
    error: 'Give text, or text by language, as {"en": "…"}.',
  })
  .meta({ id: 'Text', description: 'Text, or text by language' });

/** The key of a process, category, template, calendar, hook or channel. */
export const keySchema = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,99}$/, 'A key has up to 100 letters, digits, "_", "." and "-".');

export const fieldKeySchema = z
  .string()
  .regex(/^[\p{L}\p{N}_][\p{L}\p{N}_-]{0,99}$/u, 'A field key has up to 100 letters, digits, "_" and "-".')
  .refine((key) => !(key in Object.prototype) && key !== '_bsontype' && key !== 'toBSON', 'This key is reserved.');

const scalar = z.union([words, z.number(), z.boolean()]);

export const conditionSchema: z.ZodType<Condition, Condition> = z
  .lazy(() =>
    z.union(
      [
        z.strictObject({
          field: z.string().max(100),
          op: z.enum(OPERATORS),
          value: z.union([scalar, z.array(scalar).max(LIMITS.options)]).nullish(),
        }),
        z.strictObject({ all: z.array(conditionSchema).max(100) }),
        z.strictObject({ any: z.array(conditionSchema).max(100) }),
        z.strictObject({ not: conditionSchema }),
      ],
      { error: `A condition is {field, op, value}, {all}, {any} or {not}; op is one of ${OPERATORS.join(' ')}.` },
    ),
  )
  .meta({ id: 'Condition' });

const choiceSchema: z.ZodType<Choice, Choice> = z
  .lazy(() =>
    z.strictObject({
      value: z.union([words, z.number()]),
      label: textSchema.optional(),
      children: z.array(choiceSchema).max(LIMITS.options).optional(),
    }),
  )
  .meta({ id: 'Choice' });

const fieldList = () => z.array(fieldSchema).max(LIMITS.fields, `A form has at most ${LIMITS.fields} fields.`);

export const fieldSchema: z.ZodType<Field, Field> = z
  .lazy(() =>
    z.strictObject({
      key: fieldKeySchema,
      type: z.enum(FIELD_TYPES),
      label: textSchema.optional(),
      help: textSchema.optional(),
      placeholder: textSchema.optional(),
      required: z.boolean().optional(),
      default: z.unknown().optional(),
      showWhen: conditionSchema.optional(),
      span: z.int().min(1).max(24).optional(),
      min: z.number().optional(),
      max: z.number().optional(),
      decimals: z.int().min(0).max(10).optional(),
      unit: textSchema.optional(),
      pattern: z.string().max(500).optional(),
      patternMessage: textSchema.optional(),
      format: z.enum(['email', 'url']).optional(),
      options: z
        .array(z.union([choiceSchema, words, z.number()]))
        .max(LIMITS.options)
        .optional(),
      dictionary: z.string().max(100).optional(),
      multiple: z.boolean().optional(),
      withTime: z.boolean().optional(),
      of: z.enum(['date', 'datetime', 'time', 'number']).optional(),
      earliest: z.string().max(40).optional(),
      latest: z.string().max(40).optional(),
      fields: fieldList().optional(),
    }),
  )
  .meta({ id: 'Field' });

export const formSchema = z.strictObject({ fields: fieldList() }).meta({ id: 'Form' }) satisfies z.ZodType<Form>;
