import { decimalMarkOf, FileError, readNumber, say, spelling, type DecimalMark, type Row } from '@orrery/tables';
import type { ModelSpec } from './spec.ts';

export type InputRow = (number | string)[];

const withoutUnit = (name: string) => spelling(name.replace(/[([（【].*/s, ''));

/** Finds a column by its exact name; else whatever its case and punctuation; else with a unit that `name` leaves out. */
export function findColumn(header: readonly string[], name: string): string | undefined {
  if (header.includes(name)) return name;
  for (const simplify of [spelling, withoutUnit]) {
    const found = header.filter((column) => simplify(column) === spelling(name));
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      const names = found.join(', ');
      throw new FileError(say(`Several columns could be "${name}": ${names}.`, `多个列都可能是“${name}”：${names}。`));
    }
  }
  return undefined;
}

const TRUTH = new Map(Object.entries({ true: 1, yes: 1, 是: 1, false: 0, no: 0, 否: 0 }));

export function numberIn({ line, cells }: Row, column: string, decimal?: DecimalMark): number {
  const cell = cells[column] ?? '';
  const value = TRUTH.get(cell.toLowerCase()) ?? readNumber(cell, { decimal, line, column });
  if (Number.isFinite(Math.fround(value))) return value;
  throw new FileError(say(`${cell} in ${column} is too large.`, `${column} 列的 ${cell} 过大。`), { line });
}

function sourceOf(input: string, header: readonly string[]) {
  const split = header.includes(input) ? -1 : input.lastIndexOf('=');
  const name = split > 0 ? input.slice(0, split).trim() : input;
  const category = split > 0 ? input.slice(split + 1).trim() : undefined;
  return { name, column: findColumn(header, name), category };
}

/**
 * Gives a function from a table's row to the model's inputs. This throws a `FileError` if the header lacks a column, and
 * the function throws one for a cell that cannot be read. The first row that proves a decimal mark settles it.
 */
export function inputReader(
  { inputs, textInputs = [] }: Pick<ModelSpec, 'inputs' | 'textInputs'>,
  header: readonly string[],
  decimal?: DecimalMark,
): (row: Row) => InputRow {
  const sources = inputs.map((input) => ({ ...sourceOf(input, header), text: textInputs.includes(input) }));
  const missing = [...new Set(sources.flatMap(({ name, column }) => (column === undefined ? [name] : [])))].join(', ');
  if (missing) {
    throw new FileError(
      say(`The input lacks columns that the model needs: ${missing}.`, `缺少模型所需的列：${missing}。`),
    );
  }

  return (row) => {
    decimal ??= decimalMarkOf(sources.map(({ column = '' }) => row.cells[column]));
    return sources.map(({ column = '', category, text }) => {
      const cell = row.cells[column];
      if (!cell) throw new FileError(say(`${column} is empty.`, `${column} 列为空。`), { line: row.line });
      if (category !== undefined) return Number(cell.toLowerCase() === category.toLowerCase());
      return text ? cell : numberIn(row, column, decimal);
    });
  };
}
