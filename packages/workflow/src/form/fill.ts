import type { Title } from '@orrery/access';
import { LIMITS } from '../limits.ts';
import { plainly, say } from '../say.ts';
import { defaultValues, isEmpty, labelOf, valueFields } from './fields.ts';
import type { Field, Rights, ValueError, Values } from './types.ts';
import { BadValue, readList, readValue, type Lookups } from './value.ts';
import { shownFields } from './visibility.ts';

export interface FillOptions {
  /** The values so far. */
  before?: Values;
  /** By default every field may be written. */
  rights?: Rights;
  /** Does not demand required fields, as when rejecting or previewing. */
  partial?: boolean;
  lookups?: Lookups;
}

export interface FieldFault extends ValueError {
  /** The message without the field's name, to show beside the field. */
  reason: Title;
}

export interface Filled {
  values: Values;
  errors: FieldFault[];
}

/** Where a set of fields is: the form itself, or one row of a table. */
interface Place {
  row?: { table: Field; index: number };
  outer?: Values;
}

const MOST_ERRORS = 100;

/** For a table that has not changed, which is read again only for the cells that are required now. */
const TRUSTING: Lookups = { matches: () => true };

function fault({ row }: Place, key: string, label: Title, reason: Title): FieldFault {
  if (!row) {
    const message = say((named) => [`${named(label)}: ${named(reason)}`, `${named(label)}：${named(reason)}`]);
    return { path: key, reason, message };
  }
  const message = say((named) => [
    `${named(labelOf(row.table))}, row ${row.index + 1}, ${named(label)}: ${named(reason)}`,
    `${named(labelOf(row.table))}第 ${row.index + 1} 行“${named(label)}”：${named(reason)}`,
  ]);
  return { path: `${row.table.key}.${row.index}.${key}`, reason, message };
}

function readTable(table: Field, value: unknown, outer: Values, options: FillOptions, errors: FieldFault[]): Values[] {
  const columns = table.fields ?? [];
  // Once a table has rows, a missing cell is one that somebody emptied.
  const defaults = options.before?.[table.key] === undefined ? defaultValues(columns) : {};
  return readList(table, value, LIMITS.tableRows, ['rows', '行']).map((row, index) => {
    if (typeof row !== 'object' || row === null || Array.isArray(row))
      throw new BadValue(plainly(`Row ${index + 1} is not an object.`, `第 ${index + 1} 行格式不正确。`));
    if (errors.length >= MOST_ERRORS) return {};
    const rowOptions = { partial: options.partial, lookups: options.lookups };
    const filled = fillPlace(columns, { ...defaults, ...row }, rowOptions, { row: { table, index }, outer });
    errors.push(...filled.errors);
    return filled.values;
  });
}

function fillPlace(fields: readonly Field[], input: Values, options: FillOptions, place: Place): Filled {
  const { before = {}, rights, partial, lookups = {} } = options;
  const all = valueFields(fields);
  const errors: FieldFault[] = [];
  const mayWrite = (key: string) => !rights || rights[key] === 'write';

  const merged = { ...before };
  for (const [key, value] of Object.entries(input)) {
    const field = all.find((candidate) => candidate.key === key);
    if (field && mayWrite(key)) merged[key] = value;
    else if (errors.length >= MOST_ERRORS) break;
    else if (!field || rights?.[key] === 'hidden')
      errors.push(fault(place, key, key, plainly('This form has no such field.', '表单中没有该字段。')));
    else errors.push(fault(place, key, labelOf(field), plainly('Read-only at this step.', '此步骤只读。')));
  }

  const shown = shownFields(fields, merged, place.outer);
  const values: Values = {};
  for (const field of all) {
    const { key } = field;
    let value = merged[key];
    const writable = mayWrite(key);
    if (writable && !shown.has(key)) continue;
    try {
      // A value that was good stays good, though its user has since left or its dictionary entry is gone.
      const changed = value !== before[key] && JSON.stringify(value) !== JSON.stringify(before[key]);
      if (writable && !isEmpty(value)) {
        if (field.type === 'table' && (changed || !partial))
          value = readTable(field, value, merged, changed ? options : { before, lookups: TRUSTING }, errors);
        else if (changed) value = readValue(field, value, lookups);
      }
      if (!isEmpty(value)) values[key] = value;
      else if (writable && field.required && !partial) throw new BadValue(plainly('Required.', '必填。'));
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      errors.push(fault(place, key, labelOf(field), error.reason));
    }
  }
  return { values, errors };
}

/**
 * Lays `input` over the values so far, and checks it. `null` empties a field. A writable field that its show-when
 * condition hides is neither demanded nor kept.
 */
export function fillForm(fields: readonly Field[], input: Values, options: FillOptions = {}): Filled {
  const filled = fillPlace(fields, input, options, {});
  if (Object.keys(input).length > 0 && JSON.stringify(filled.values).length > LIMITS.data) {
    const reason = plainly(`The form holds over ${LIMITS.data} characters.`, `表单内容超过 ${LIMITS.data} 个字符。`);
    filled.errors.push({ path: '', reason, message: reason });
  }
  return filled;
}
