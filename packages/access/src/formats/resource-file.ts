import { decodeText, FileError, readJson, say } from '@orrery/tables';
import type { Resource } from '../resource.ts';
import { dialectOf, fieldText, statedKind, typeWord } from './dialect.ts';
import { entriesOfSource, faultAt } from './entries.ts';
import { modulesOf } from './modules.ts';

/** Reads an app's `resources.json`: one module. Code is compiled against it, so no name is made up and nothing is repaired. */
export function readResourceFile(file: string | Uint8Array): Resource {
  const { text } = decodeText(typeof file === 'string' ? Buffer.from(file) : file);
  const entries = entriesOfSource(readJson(text), { columns: { children: 'children' } });
  const dialect = dialectOf(entries, {}, { own: true });
  const [root, second] = entries.filter(({ within }) => !within);
  if (second) throw faultAt(second, 'A resource file holds one module.', '资源文件只能包含一个模块。');
  if (root && typeWord(root, dialect) === undefined) {
    root.cells.set('type', 'MD');
    dialect.columns.type = ['type'];
  }
  for (const entry of entries) {
    const type = fieldText(entry, dialect, 'type');
    const allowed = entry === root ? ['MD'] : ['MN', 'BT'];
    if (!fieldText(entry, dialect, 'name')) throw faultAt(entry, 'This node has no name.', '该节点缺少 name。');
    if (type === undefined || allowed.includes(statedKind(entry, dialect) ?? '')) continue;
    throw faultAt(
      entry,
      `The type is "${type}", but here it must be ${allowed.join(' or ')}.`,
      `类型为“${type}”，此处应为 ${allowed.join(' 或 ')}。`,
    );
  }
  const [module] = modulesOf(entries, dialect);
  if (!module) throw new FileError(say('The file holds no module.', '文件中没有模块。'));
  return module;
}
