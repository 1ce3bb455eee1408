import type { Resource } from '@orrery/access';
import { MAX_MENU_BYTES, parseMenuMap, readMenuBytes, type MenuMap } from '@orrery/access/formats';
import { decodeText, MEGABYTE } from '@orrery/tables';
import { printNotes, withUserFile } from '../user-file.ts';

export interface ReadOptions {
  module?: string;
  map?: string[];
  encoding?: string;
}

async function readMap(values: string[]): Promise<MenuMap> {
  const map: Required<MenuMap> = { columns: {}, types: {}, invert: [] };
  for (const value of values) {
    const part = /[={]/.test(value)
      ? parseMenuMap(value)
      : await withUserFile(value, MEGABYTE, (bytes) => parseMenuMap(decodeText(bytes).text));
    Object.assign(map.columns, part.columns);
    Object.assign(map.types, part.types);
    map.invert.push(...(part.invert ?? []));
  }
  return map;
}

/** The modules of some menu files. Notes are printed as each is read. */
export async function readMenus(files: string[], options: ReadOptions): Promise<Resource[]> {
  const map = await readMap(options.map ?? []);
  const modules = new Map<string, Resource>();
  for (const file of files) {
    const menu = await withUserFile(file, MAX_MENU_BYTES, (bytes) => readMenuBytes(bytes, { ...options, map }));
    printNotes(menu.notes);
    for (const module of menu.modules) {
      if (modules.has(module.name)) throw new Error(`${file}: An earlier file also holds the module ${module.name}.`);
      modules.set(module.name, module);
    }
  }
  return [...modules.values()];
}
