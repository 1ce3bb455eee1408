import { FileError, readJson, say } from '@orrery/tables';
import { safeParse } from '@orrery/tables/safe-parse';
import { z } from 'zod';
import { FLAGS } from '../resource.ts';
import { COLUMNS, type Field } from './spellings.ts';

const FIELDS = [...(Object.keys(COLUMNS) as Field[]), 'children' as const];
const KINDS = ['MD', 'MN', 'BT', 'folder', 'skip'] as const;

/** What a file cannot tell about itself. */
export const menuMapSchema = z.strictObject({
  /** The column that holds each field. An empty name leaves the field unread. */
  columns: z.partialRecord(z.enum(FIELDS), z.string().max(100)).optional(),
  /** What each value of the type column means. */
  types: z.record(z.string().max(100), z.enum(KINDS)).optional(),
  /** Flags that are set where their column says no. */
  invert: z.array(z.enum([...FLAGS, 'deleted'])).optional(),
});

export type MenuMap = z.infer<typeof menuMapSchema>;

function parseJsonMap(text: string): MenuMap {
  const { data, error } = safeParse(menuMapSchema, readJson(text).value);
  if (data) return data;
  const faults = z.prettifyError(error);
  throw new FileError(say(`The map is not valid.\n${faults}`, `映射无效。\n${faults}`));
}

/** Reads a map from JSON, or from its short form: `parent=up, hidden=!shown, type:2=BT`. */
export function parseMenuMap(text: string): MenuMap {
  if (text.includes('{')) return parseJsonMap(text);
  const map = { columns: {} as Record<string, string>, types: {} as Record<string, string>, invert: [] as string[] };
  for (const entry of text.split(/[,\n]/).filter((part) => part.trim() !== '')) {
    const [, typeValue, field = '', not, value = ''] =
      /^\s*(?:type[:.](.+?)|(\w+))\s*=\s*(!?)(.*?)\s*$/.exec(entry) ?? [];
    if (typeValue) map.types[typeValue] = value;
    else map.columns[field] = value;
    if (not) map.invert.push(field);
    if (menuMapSchema.safeParse(map).success) continue;
    const [fields, kinds] = [FIELDS.join(', '), KINDS.join('|')];
    throw new FileError(
      say(
        `The map entry "${entry.trim()}" is not field=column, flag=!column or type:value=${kinds}. The fields are ${fields}.`,
        `映射“${entry.trim()}”应写成 字段=列、标志=!列 或 type:值=${kinds}。可用字段：${fields}。`,
      ),
    );
  }
  return menuMapSchema.parse(map);
}
