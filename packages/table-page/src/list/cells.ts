import { titleIn } from '@orrery/access';
import type { Text } from '@orrery/actions';
import type { Column } from './config.ts';

const timeFormats = new Map<string, Intl.DateTimeFormat>();

function formatTime(iso: string | number, type: 'date' | 'time', language: string): string {
  // A bare day would be read as UTC, and show as the day before in the Americas.
  const time = new Date(/^\d{4}-\d\d-\d\d$/.test(String(iso)) ? `${iso}T00:00:00` : iso);
  if (Number.isNaN(time.getTime())) return String(iso);
  const format =
    timeFormats.get(type + language) ??
    new Intl.DateTimeFormat(language, { dateStyle: 'medium', timeStyle: type === 'time' ? 'short' : undefined });
  timeFormats.set(type + language, format);
  return format.format(time);
}

function property(row: unknown, path: string): Text | number | null | undefined {
  let value = row;
  for (const key of path.split('.')) value = (value as Record<string, unknown> | null | undefined)?.[key];
  if (Array.isArray(value)) return value.join(', ');
  return typeof value === 'boolean' ? String(value) : (value as Text | number | null | undefined);
}

export function cellText<Row>(column: Column<Row>, row: Row, language: string): string {
  const value = column.value ? column.value(row) : property(row, column.key);
  if (value == null || value === '') return '';
  if (typeof value === 'object') return titleIn(value, language);
  if (column.type === 'date' || column.type === 'time') return formatTime(value, column.type, language);
  return column.type === 'number' && typeof value === 'number' ? value.toLocaleString(language) : String(value);
}

/** What a screen reader calls a row: its first cell. */
export function rowName<Row>([first]: readonly Column<Row>[], row: Row, language: string): string {
  return first ? cellText(first, row, language) : '';
}

export function columnClass<Row>({ type = 'text', phone }: Column<Row>): string {
  return `tp-cell-${type}${phone === false ? ' tp-wide-only' : ''}`;
}

/** A phone's card leaves out the cells that have nothing to say. */
export function isBlank<Row>(column: Column<Row>, row: Row): boolean {
  return column.tags ? column.tags(row).length === 0 : cellText(column, row, 'en') === '';
}
