import { valueFields, type Field, type FieldType } from '@orrery/workflow/form';
import { renamedIn } from '../conditions/groups.ts';
import { freeName } from '../editing/binding.ts';

/** A field's place: its index, after those of the groups or table around it. */
export type Path = readonly number[];

export const samePath = (one: Path | undefined, other: Path) => one?.join() === other.join();
const isWithin = (path: Path, outer: Path) => samePath(path.slice(0, outer.length), outer);

export function fieldAt(fields: readonly Field[], [index = -1, ...rest]: Path): Field | undefined {
  const field = fields[index];
  return rest.length === 0 ? field : fieldAt(field?.fields ?? [], rest);
}

/** Every field with its place, in the form's order. */
export function placedFields(fields: readonly Field[], outer: Path = []): { field: Field; path: Path }[] {
  return fields.flatMap((field, index) => {
    const path = [...outer, index];
    return [{ field, path }, ...placedFields(field.fields ?? [], path)];
  });
}

export const keysIn = (fields: readonly Field[]) => placedFields(fields).map(({ field }) => field.key);

/** As `toSpliced`, at any depth. */
export function spliced(
  fields: readonly Field[],
  [index = 0, ...rest]: Path,
  remove: number,
  ...added: Field[]
): Field[] {
  if (rest.length === 0) return fields.toSpliced(index, remove, ...added);
  return fields.map((field, at) =>
    at === index ? { ...field, fields: spliced(field.fields ?? [], rest, remove, ...added) } : field,
  );
}

/** The table that a place is a column of. */
export function tableAround(fields: readonly Field[], path: Path): { field: Field; path: Path } | undefined {
  return placedFields(fields).find(
    (one) => one.field.type === 'table' && one.path.length < path.length && isWithin(path, one.path),
  );
}

/** A table's columns each hold one value. */
export function fitsAt(fields: readonly Field[], path: Path, type: FieldType): boolean {
  return !tableAround(fields, path) || !['table', 'group', 'divider', 'note'].includes(type);
}

/** Moves a field to the gap `to`, as it was before the move. Gives nothing where the field cannot go. */
export function movedField(
  fields: readonly Field[],
  from: Path,
  to: Path,
): { fields: Field[]; path: Path } | undefined {
  const field = fieldAt(fields, from);
  if (!field || isWithin(to, from) || !fitsAt(fields, to, field.type)) return undefined;
  const level = from.length - 1;
  const shifts = isWithin(to, from.slice(0, level)) && (to[level] ?? -1) > (from[level] ?? 0);
  const path = shifts ? to.with(level, (to[level] ?? 0) - 1) : to;
  return { fields: spliced(spliced(fields, from, 1), path, 0, field), path };
}

/** The fields that the show-when rule at this place may read. */
export function readableAt(fields: readonly Field[], path: Path, borrowed: readonly Field[]): Field[] {
  const own = keysIn([fieldAt(fields, path) ?? []].flat());
  const table = tableAround(fields, path)?.field;
  const all = valueFields([...(table?.fields ?? []), ...borrowed, ...fields]);
  return all.filter((field) => field !== table && !own.includes(field.key));
}

function followRename(fields: readonly Field[], from: string, to: string): Field[] {
  return fields.map((field) => {
    // In a table that has a column of that key, rules mean the column.
    const shadows = field.type === 'table' && keysIn(field.fields ?? []).includes(from);
    return {
      ...field,
      ...(field.showWhen && { showWhen: renamedIn(field.showWhen, from, to) }),
      ...(field.fields && !shadows && { fields: followRename(field.fields, from, to) }),
    };
  });
}

/** Gives a field another key. The show-when rules that read it follow. */
export function renamedField(fields: readonly Field[], path: Path, key: string): Field[] {
  const field = fieldAt(fields, path);
  if (!field) return [...fields];
  const next = spliced(fields, path, 1, { ...field, key });
  const table = tableAround(next, path);
  if (!table) return followRename(next, field.key, key);
  return spliced(next, table.path, 1, {
    ...table.field,
    fields: followRename(table.field.fields ?? [], field.key, key),
  });
}

/** A copy in which every field has a key that is not `taken`. */
export function copyOf(field: Field, taken: readonly string[]): Field {
  const used = [...taken];
  let copy = [field];
  for (const { field: original, path } of placedFields([field])) {
    const key = freeName(original.key.replace(/\d+$/, '').slice(0, 90), used);
    used.push(key);
    copy = renamedField(copy, path, key);
  }
  return copy[0] ?? field;
}

/** The place of the field that a fault names; a column is `table.column`. */
export function pathOfFault(fields: readonly Field[], name: string | undefined): Path | undefined {
  return placedFields(fields).find(({ field, path }) => faultName(fields, field, path) === name)?.path;
}

export function faultName(fields: readonly Field[], field: Field, path: Path): string {
  const table = path.length > 1 ? tableAround(fields, path) : undefined;
  return table ? `${table.field.key}.${field.key}` : field.key;
}
