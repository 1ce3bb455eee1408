import type { Title } from '@orrery/access';
import { LAYOUT_TYPES, type Choice, type Field, type FileRef, type Right, type Rights, type Values } from './types.ts';

export function isLayout(field: Field): boolean {
  return (LAYOUT_TYPES as readonly string[]).includes(field.type);
}

/** The fields that hold a value, with groups opened. A table counts as one. */
export function valueFields(fields: readonly Field[]): Field[] {
  return fields.flatMap((field) => {
    if (field.type === 'group') return valueFields(field.fields ?? []);
    return isLayout(field) ? [] : [field];
  });
}

export function labelOf(field: Field): Title {
  return field.label ?? field.key;
}

export function choicesOf(field: Pick<Field, 'options'>): Choice[] {
  return (field.options ?? []).map((option) => (typeof option === 'object' ? option : { value: option }));
}

export function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === '';
  return value == null || (Array.isArray(value) && value.length === 0);
}

export function defaultValues(fields: readonly Field[]): Values {
  const given = valueFields(fields).filter((field) => !isEmpty(field.default));
  return Object.fromEntries(given.map((field) => [field.key, field.default]));
}

/** Every field's right at a step. */
export function rightsAt(fields: readonly Field[], step: { type: string; fields?: Rights }): Rights {
  const otherwise: Right = step.type === 'start' ? 'write' : 'read';
  return Object.fromEntries(valueFields(fields).map(({ key }) => [key, step.fields?.[key] ?? otherwise]));
}

/** The files that these values refer to, those in tables too. */
export function filesIn(fields: readonly Field[], values: Values): FileRef[] {
  return valueFields(fields).flatMap((field) => {
    const value = values[field.key];
    if (!Array.isArray(value)) return [];
    if (field.type === 'table') return (value as Values[]).flatMap((row) => filesIn(field.fields ?? [], row));
    return field.type === 'file' || field.type === 'image' ? (value as FileRef[]) : [];
  });
}
