/** Text, or text by language. */
export type Text = string | Readonly<Record<string, string>>;

export type Values = Record<string, unknown>;

export interface FieldError {
  path: string;
  message: Text;
}

export interface Option {
  value: string | number;
  label: Text;
  /** Shown in grey beside the label, to tell apart options of the same name. */
  hint?: string;
  disabled?: boolean;
}

/** Options that a service holds, for sets too large to load whole. */
export interface OptionSource {
  search(text: string, signal: AbortSignal): Promise<readonly Option[]>;
  /** Names values that were chosen earlier. Without it, those that no search has found show as they are. */
  lookUp?(values: readonly string[], signal: AbortSignal): Promise<readonly Option[]>;
}

interface FieldBase {
  key: string;
  label: Text;
  help?: Text;
  placeholder?: Text;
  required?: boolean;
  /** Shown, but neither checked nor submitted. */
  disabled?: boolean;
  /** Takes half of the form's width, except on a phone. */
  half?: boolean;
  /** While this is false, the field is not shown, checked or submitted. */
  when?(values: Values): boolean;
  /** A rule of the field's own, asked when it has a value. Gives the fault, if there is one. */
  check?(value: unknown, values: Values): Text | undefined;
}

export interface TextField extends FieldBase {
  type?: 'text' | 'textarea' | 'password' | 'email';
  minLength?: number;
  maxLength?: number;
  pattern?: RegExp;
  /** What to say when `pattern` does not match. */
  patternMessage?: Text;
}

export interface NumberField extends FieldBase {
  type: 'number';
  min?: number;
  max?: number;
}

export interface SelectField extends FieldBase {
  type: 'select';
  options: readonly Option[] | OptionSource;
  multiple?: boolean;
  /** Also accepts typed text that is no option. */
  allowOther?: boolean;
}

export interface RadioField extends FieldBase {
  type: 'radio';
  options: readonly Option[];
}

/** A `switch` holds a boolean, a `date` holds `YYYY-MM-DD`. */
export interface PlainField extends FieldBase {
  type: 'switch' | 'date';
}

export interface FileField extends FieldBase {
  type: 'file';
  /** As the attribute of `<input type="file">`. */
  accept?: string;
}

export interface CustomField extends FieldBase {
  type: 'custom';
  /** A Vue component with `v-model`, or a React component with `value` and `onChange`. */
  component: object;
  props?: Values;
}

export type Field = TextField | NumberField | SelectField | RadioField | PlainField | FileField | CustomField;

export function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === '';
  return value == null || (Array.isArray(value) && value.length === 0);
}

export function shownFields(fields: readonly Field[], values: Values): Field[] {
  return fields.filter((field) => field.when?.(values) ?? true);
}

/**
 * What a form submits: the shown, enabled fields, trimmed except for passwords. An empty field is left out, unless it
 * began with a value: then it is `null`, which tells a service to clear it. An empty list stays a list.
 */
export function submittedValues(fields: readonly Field[], values: Values, initial: Values = {}): Values {
  const submitted: Values = {};
  for (const { key, type, disabled } of shownFields(fields, values)) {
    if (disabled) continue;
    const value = values[key];
    if (Array.isArray(value)) submitted[key] = [...value];
    else if (!isEmpty(value)) submitted[key] = typeof value === 'string' && type !== 'password' ? value.trim() : value;
    else if (!isEmpty(initial[key])) submitted[key] = Array.isArray(initial[key]) ? [] : null;
  }
  return submitted;
}

function textFault(field: TextField, value: string): Text | undefined {
  const { minLength = 0, maxLength = Infinity, pattern } = field;
  if (value.length < minLength) {
    return { en: `Use at least ${minLength} characters.`, 'zh-CN': `至少需要 ${minLength} 个字符。` };
  }
  if (value.length > maxLength) {
    return { en: `Use at most ${maxLength} characters.`, 'zh-CN': `最多 ${maxLength} 个字符。` };
  }
  if (field.type === 'email' && !/^[^\s@]+@[^\s@]+$/.test(value)) {
    return { en: 'Enter an email address.', 'zh-CN': '请输入有效的邮箱地址。' };
  }
  if (pattern && value.search(pattern) === -1) {
    return field.patternMessage ?? { en: 'This is not in the expected format.', 'zh-CN': '格式不正确。' };
  }
  return undefined;
}

function numberFault({ min = -Infinity, max = Infinity }: NumberField, value: unknown): Text | undefined {
  if (typeof value !== 'number' || !Number.isFinite(value)) return { en: 'Enter a number.', 'zh-CN': '请输入数字。' };
  if (value < min) return { en: `Use ${min} or more.`, 'zh-CN': `不能小于 ${min}。` };
  if (value > max) return { en: `Use ${max} or less.`, 'zh-CN': `不能大于 ${max}。` };
  return undefined;
}

function faultOf(field: Field, value: unknown, values: Values): Text | undefined {
  if (isEmpty(value)) return field.required ? { en: 'This is required.', 'zh-CN': '此项为必填项。' } : undefined;
  switch (field.type) {
    case undefined:
    case 'text':
    case 'textarea':
    case 'password':
    case 'email':
      return textFault(field, String(value)) ?? field.check?.(value, values);
    case 'number':
      return numberFault(field, value) ?? field.check?.(value, values);
    default:
      return field.check?.(value, values);
  }
}

/** The first fault of each field that would be submitted. */
export function checkFields(fields: readonly Field[], values: Values): FieldError[] {
  const submitted = submittedValues(fields, values);
  return shownFields(fields, values).flatMap((field) => {
    const message = field.disabled ? undefined : faultOf(field, submitted[field.key], values);
    return message ? [{ path: field.key, message }] : [];
  });
}
