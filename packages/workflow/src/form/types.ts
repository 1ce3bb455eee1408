import type { Title } from '@orrery/access';

export const LAYOUT_TYPES = ['group', 'divider', 'note'] as const;

export const FIELD_TYPES = [
  'text',
  'textarea',
  'richtext',
  'number',
  'switch',
  'rating',
  'radio',
  'checkbox',
  'select',
  'cascader',
  'date',
  'time',
  'range',
  'user',
  'department',
  'file',
  'image',
  'table',
  ...LAYOUT_TYPES,
] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

export const OPERATORS = ['==', '!=', '>', '>=', '<', '<=', 'in', 'contains', 'empty'] as const;
export type Operator = (typeof OPERATORS)[number];

export type Scalar = string | number | boolean;

export interface Comparison {
  field: string;
  op: Operator;
  /** A list for `in`. `empty` needs none; with `false` it means "not empty". */
  value?: Scalar | Scalar[] | null;
}

export type Condition = Comparison | { all: Condition[] } | { any: Condition[] } | { not: Condition };

export interface Choice {
  value: string | number;
  label?: Title;
  /** In a cascader. */
  children?: Choice[];
}

export interface Field {
  /** Unique in the form; a table's columns are unique in their table. */
  key: string;
  type: FieldType;
  /** For a `note`, its wording. */
  label?: Title;
  help?: Title;
  placeholder?: Title;
  required?: boolean;
  default?: unknown;
  /** A table's column may also refer to the other cells of its row. */
  showWhen?: Condition;
  /** Width, out of 24. */
  span?: number;
  /** Bounds a number or rating, the length of text, or the count of rows, files or chosen values. */
  min?: number;
  max?: number;
  /** `number`: how many decimals it may have; 0 for whole numbers. */
  decimals?: number;
  /** `number`: shown after it. */
  unit?: Title;
  /** `text`, `textarea`: a regular expression in RE2's syntax, without slashes. */
  pattern?: string;
  patternMessage?: Title;
  /** `text`. */
  format?: 'email' | 'url';
  /** `radio`, `checkbox`, `select`, `cascader`. Plain text is its own label. */
  options?: (Choice | string | number)[];
  /** `radio`, `checkbox`, `select`: the key of one of ADMIN's dictionaries, in place of `options`. */
  dictionary?: string;
  /** `select`, `user`, `department`: the value is a list. */
  multiple?: boolean;
  /** `date`: the value is an instant (`2026-03-01T08:00:00.000Z`) rather than a day (`2026-03-01`). */
  withTime?: boolean;
  /** `range`: what its `[from, to]` are; days by default. */
  of?: 'date' | 'datetime' | 'time' | 'number';
  /** `date`, `time`, `range`: bounds, written like the value. */
  earliest?: string;
  latest?: string;
  /** A table's columns, or a group's members. A group's members keep their values at the top level. */
  fields?: Field[];
}

export interface Form {
  fields: Field[];
}

/** An order's values by field key. An empty field has no entry. */
export type Values = Record<string, unknown>;

/** The value of a `file` or `image` field is a list of these. A client may send the ids alone. */
export interface FileRef {
  id: string;
  name: string;
  size: number;
  type: string;
}

export const RIGHTS = ['read', 'write', 'hidden'] as const;
export type Right = (typeof RIGHTS)[number];
export type Rights = Record<string, Right>;

export interface ValueError {
  /** As `amount` or `items.0.price`. */
  path: string;
  message: Title;
}
