import { z } from 'zod';

/** Files come from many versions of a designer, so a setting of an unexpected type reads as absent. */
export const lenient = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);

export const text = lenient(z.string());
export const flag = lenient(z.preprocess((value) => (typeof value === 'object' ? '' : String(value)), z.stringbool()));
export const id = z.union([z.string(), z.number()]).transform((value) => String(value).trim());
export const ids = lenient(z.union([z.array(id), id.transform((one) => one.split(',').filter(Boolean))]));
export const number = lenient(z.union([z.number(), z.string().min(1).transform(Number).pipe(z.number())]));

/** A database's export holds a JSON column as text. */
export function embedded<Schema extends z.ZodType>(schema: Schema) {
  return z.preprocess((value) => {
    try {
      return typeof value === 'string' ? (JSON.parse(value) as unknown) : value;
    } catch {
      return value;
    }
  }, schema);
}

export const choiceSchema = z.object({
  value: z.union([z.string(), z.number(), z.boolean().transform(String)]),
  label: text,
  get children() {
    return z.array(choiceSchema).nullish();
  },
});

const optionsSchema = z.object({
  defaultValue: z.unknown().optional(),
  placeholder: text,
  required: flag,
  disabled: flag,
  pattern: text,
  dataType: text,
  showPassword: flag,
  maxlength: number,
  min: number,
  max: number,
  precision: number,
  multiple: flag,
  showLabel: flag,
  options: lenient(z.array(choiceSchema)),
  remote: z.unknown().optional(),
  remoteFunc: text,
  dictType: text,
  type: text,
  isRange: flag,
  range: flag,
  displayVerify: lenient(
    z.object({ type: z.string(), list: z.array(z.object({ model: z.string(), value: z.coerce.string() })) }),
  ),
});

export const widgetSchema = z.object({
  type: z.string(),
  name: text,
  model: text,
  options: optionsSchema.catch({}),
  rules: lenient(z.array(z.object({ required: flag, pattern: text, message: text }))),
  get columns() {
    return z.array(z.object({ span: number, list: z.array(widgetSchema).nullish() })).nullish();
  },
  get tabs() {
    return z.array(z.object({ label: text, list: z.array(widgetSchema).nullish() })).nullish();
  },
  get tableColumns() {
    return z.array(widgetSchema).nullish();
  },
  get list() {
    return z.array(widgetSchema).nullish();
  },
});

export type Widget = z.infer<typeof widgetSchema>;

const structure = z.object({ list: z.array(widgetSchema) });

/** ferry's template, or the bare form that form-making saves. */
export const templateSchema = z.object({
  id: lenient(id),
  name: text,
  remarks: text,
  form_structure: embedded(structure),
});

export type Template = z.infer<typeof templateSchema>;
