import {
  decodeText,
  FileError,
  isZip,
  MEGABYTE,
  readCsv,
  readJson,
  readTable,
  refuseOver,
  say,
  withoutFence,
  type Message,
  type Source,
} from '@orrery/tables';
import type { Resource } from '../resource.ts';
import { dialectOf, noteUnreadColumns } from './dialect.ts';
import { entriesOfSource, entriesOfTable, MAX_ENTRIES, tableColumns, type Entry } from './entries.ts';
import type { MenuMap } from './menu-map.ts';
import { modulesOf } from './modules.ts';
import { readScript } from './script-source.ts';

export const MAX_MENU_BYTES = 10 * MEGABYTE;

export interface MenuOptions {
  /** The module for entries that are in none. It also renames a file's only module, or picks one of several. */
  module?: string;
  map?: MenuMap;
}

export interface MenuFile {
  modules: Resource[];
  /** What was inferred, moved or left out. */
  notes: Message[];
}

function menuOf(entries: Entry[], notes: Message[], { module, map }: MenuOptions): MenuFile {
  const dialect = dialectOf(entries, map);
  const modules = modulesOf(entries, dialect, module);
  noteUnreadColumns(dialect);
  return { modules, notes: [...notes, ...dialect.notes] };
}

/** Nothing, if the text is a table. */
function sourceOf(text: string): Source | undefined {
  const code = text.replace(/^(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/, '');
  if (/^(?:import|export|const|let|var|type|module\.exports|['"]use strict)\b[ '"]/.test(code)) return readScript(text);
  if (/^[ \t]*(?:INSERT INTO|CREATE TABLE)\b/im.test(code.slice(0, 20_000))) {
    throw new FileError(
      say(
        'This is an SQL script. Load it, and export the menu table as JSON or CSV.',
        '这是 SQL 脚本。请先执行，再将菜单表导出为 JSON 或 CSV。',
      ),
    );
  }
  if (code !== '' && !/^[[{]/.test(code)) return undefined;
  // One object on each line, as mongoexport writes.
  if (/^\{.*\}[ \t]*\n\s*\{/.test(code)) return readJson(`[${text.replace(/\}[ \t]*\n/g, '},\n')}]`);
  // JavaScript's own way of writing data: the first key has no double quotes.
  return /^[[\s]*\{\s*(?:'\w+'|\w+)\s*:/.test(code) ? readScript(`export default ${text}`) : readJson(text);
}

const tableOptions = ({ map }: MenuOptions) => ({ columns: tableColumns(map), maxRows: MAX_ENTRIES });

/** Reads a menu from JSON, a route file or CSV, in Orrery's words or another system's. A bad file throws a `FileError`. */
export function readMenuFile(text: string, options: MenuOptions = {}): MenuFile {
  refuseOver(MAX_MENU_BYTES, text.length);
  const plain = withoutFence(text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'));
  const source = sourceOf(plain);
  if (source) return menuOf(entriesOfSource(source, options.map), source.notes, options);
  const table = readCsv(plain, tableOptions(options));
  return menuOf(entriesOfTable(table), table.notes, options);
}

/** `readMenuFile` for a file as it was saved: text in any encoding, or an xlsx workbook. */
export async function readMenuBytes(
  bytes: Uint8Array,
  options: MenuOptions & { encoding?: string } = {},
): Promise<MenuFile> {
  refuseOver(MAX_MENU_BYTES, bytes.length);
  if (isZip(bytes)) {
    const table = await readTable(bytes, tableOptions(options));
    return menuOf(entriesOfTable(table), table.notes, options);
  }
  const decoded = decodeText(bytes, options);
  const { modules, notes } = readMenuFile(decoded.text, options);
  return { modules, notes: [...decoded.notes, ...notes] };
}
