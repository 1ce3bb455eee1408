import { createHash } from 'node:crypto';
import { titleIn, walk, type Resource } from '../resource.ts';

const MAX_ID_LENGTH = 191;
const NO_PARENT = '0';

const DEFINITIONS = {
  id: `VARCHAR(${MAX_ID_LENGTH}) NOT NULL PRIMARY KEY`,
  created_at: 'DATETIME NOT NULL',
  modified_at: 'DATETIME NOT NULL',
  created_by: 'VARCHAR(255) NOT NULL',
  modified_by: 'VARCHAR(255) NOT NULL',
  version: 'INT NOT NULL DEFAULT 0',
  is_delete: "CHAR(1) NOT NULL DEFAULT 'N'",
  code: 'VARCHAR(1400) NOT NULL',
  name: 'VARCHAR(100) NOT NULL',
  title: 'VARCHAR(200) NOT NULL',
  icon: 'VARCHAR(100)',
  uri: 'VARCHAR(2000)',
  sort: 'INT NOT NULL',
  parent_id: `VARCHAR(${MAX_ID_LENGTH}) NOT NULL`,
  type: 'CHAR(2) NOT NULL',
  component_path: 'VARCHAR(300)',
  redirect_uri: 'VARCHAR(2000)',
  full_screen: "CHAR(1) NOT NULL DEFAULT 'N'",
  hidden: "CHAR(1) NOT NULL DEFAULT 'N'",
  no_cache: "CHAR(1) NOT NULL DEFAULT 'N'",
};

type Column = keyof typeof DEFINITIONS;
const COLUMNS = Object.keys(DEFINITIONS) as Column[];
const SET_ONCE: Column[] = ['id', 'created_at', 'created_by', 'version'];

const ESCAPES: Record<string, string> = { "'": "''", '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\0': '\\0' };
const quote = (text: string | undefined) =>
  text === undefined ? 'NULL' : `'${text.replace(/['\\\n\r\0]/g, (character) => ESCAPES[character] ?? '')}'`;
const flag = (value: boolean | undefined) => (value ? "'Y'" : "'N'");

/** Ids differ only inside a module, but the table has one key. An id that is taken gets its module in front. */
function tableIds(modules: Resource[]): Map<Resource, string> {
  const ids = new Map<Resource, string>();
  const taken = new Set([NO_PARENT]);
  for (const module of modules) {
    for (const { node } of walk(module)) {
      let id = node.id;
      while (taken.has(id)) id = `${module.name}:${id}`;
      taken.add(id);
      ids.set(node, id.length > MAX_ID_LENGTH ? createHash('sha256').update(id).digest('hex') : id);
    }
  }
  return ids;
}

/** A MySQL script that creates and fills `t_sys_resource`. Running it again updates the rows. */
export function menuSql(
  modules: Resource[],
  { author, language = 'en' }: { author: string; language?: string },
): string {
  const ids = tableIds(modules);

  function rowsOf(siblings: Resource[], above: Resource[]): string[] {
    const parent = above.at(-1);
    const ordered = siblings
      .map((node, index) => ({ node, place: node.sort ?? index }))
      .sort((a, b) => a.place - b.place);
    return ordered.flatMap(({ node }, index) => {
      const row: Record<Column, string | number> = {
        id: quote(ids.get(node)),
        created_at: 'NOW()',
        modified_at: 'NOW()',
        created_by: quote(author),
        modified_by: quote(author),
        version: 0,
        is_delete: flag(false),
        code: quote([...above, node].map(({ name }) => name).join('-')),
        name: quote(node.name),
        title: quote(titleIn(node.title, language)),
        icon: quote(node.icon),
        uri: quote(node.uri),
        sort: index + 1,
        parent_id: quote(parent ? ids.get(parent) : NO_PARENT),
        type: quote(node.type),
        component_path: quote(node.componentPath),
        redirect_uri: quote(node.redirectUri),
        full_screen: flag(node.fullScreen),
        hidden: flag(node.hidden),
        no_cache: flag(node.noCache),
      };
      return [
        `  (${COLUMNS.map((column) => row[column]).join(', ')})`,
        ...rowsOf(node.children ?? [], [...above, node]),
      ];
    });
  }

  return [
    'SET NAMES utf8mb4;',
    "SET SESSION sql_mode = REPLACE(@@sql_mode, 'NO_BACKSLASH_ESCAPES', '');",
    '',
    'CREATE TABLE IF NOT EXISTS `t_sys_resource` (',
    COLUMNS.map((column) => `  \`${column}\` ${DEFINITIONS[column]}`).join(',\n'),
    ') DEFAULT CHARSET = utf8mb4 COLLATE = utf8mb4_bin;',
    '',
    `INSERT INTO \`t_sys_resource\` (${COLUMNS.map((column) => `\`${column}\``).join(', ')}) VALUES`,
    rowsOf(modules, []).join(',\n'),
    'ON DUPLICATE KEY UPDATE',
    `${COLUMNS.filter((column) => !SET_ONCE.includes(column))
      .map((column) => `  \`${column}\` = VALUES(\`${column}\`)`)
      .join(',\n')};`,
    '',
  ].join('\n');
}
