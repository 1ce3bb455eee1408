import { atLine, say } from '@orrery/tables';
import { isOutsideLink, titleIn } from '../resource.ts';
import { nameSchema } from '../schema.ts';
import { labelOf, type Branch } from './branches.ts';
import { fieldText, type Dialect } from './dialect.ts';
import { faultAt, textOf, type Entry } from './entries.ts';
import { addressOf, permissionOf, titleOf, viewOf } from './fields.ts';

/** The name that the file gives. Many tables have `name` or `menu_name` for what people read, and no other. */
function givenName(entry: Entry, dialect: Dialect): string | undefined {
  if (dialect.own) return fieldText(entry, dialect, 'name');
  const [titleColumn] = dialect.columns.title;
  const isTitle = (column: string) => column === titleColumn && !dialect.map.columns?.name;
  const valid = (column: string) => nameSchema.safeParse(textOf(entry.cells.get(column))).data;
  const own = dialect.columns.name
    .filter((column) => !isTitle(column))
    .map(valid)
    .find(Boolean);
  return own ?? (isTitle('name') && /^[\w.-]+$/.test(valid('name') ?? '') ? valid('name') : undefined);
}

/** The last part, then the last two, and so on: `add`, `user-add`, `system-user-add`. */
function endings(parts: string[]): string[] {
  return parts.map((_, index) => parts.slice(-index - 1).join('-'));
}

function pathParts(path: string | undefined): string[] {
  if (path && isOutsideLink(path)) return [path.split('/')[2] ?? ''];
  const parts =
    path
      ?.replace(/[?#].*|\.(?:html?|vue|[jt]sx?|do|jsp)$/g, '')
      .split('/')
      .filter((part) => /^[^:*]+$/.test(part)) ?? [];
  return parts.length > 1 && parts.at(-1) === 'index' ? parts.slice(0, -1) : parts;
}

function madeUpNames({ entry }: Branch, isButton: boolean, dialect: Dialect): string[] {
  const fromCode = endings(permissionOf(entry, dialect)?.split(':') ?? []);
  const fromAddress = endings(pathParts(addressOf(entry, dialect)));
  const title = titleIn(titleOf(entry, dialect) ?? '', 'en');
  const view = viewOf(entry, dialect);
  const names = isButton
    ? [...fromCode, ...fromAddress, title]
    : [...fromAddress, title, ...fromCode, ...endings(pathParts(view === 'Layout' ? undefined : view))];
  if (addressOf(entry, dialect) || view) names.push('index');
  return names
    .map((name) =>
      name
        .replace(/[\s:*]+/g, '-')
        .replace(/^-|-$/g, '')
        .slice(0, 80),
    )
    .filter(Boolean);
}

/** A different name for each of some siblings. Names that the file gives come first. */
export function nameSiblings(
  siblings: Branch[],
  isButton: (branch: Branch) => boolean,
  dialect: Dialect,
): Map<Branch, string> {
  const names = new Map<Branch, string>();
  const taken = new Set<string>();
  const give = (branch: Branch, name: string) => {
    names.set(branch, name);
    taken.add(name);
  };
  for (const branch of siblings) {
    const name = givenName(branch.entry, dialect);
    if (name !== undefined && !taken.has(name)) give(branch, name);
    else if (name !== undefined && dialect.own)
      throw faultAt(branch.entry, `Two nodes in one place are named "${name}".`, `同一位置有两个名为“${name}”的节点。`);
  }
  for (const branch of siblings.filter((sibling) => !names.has(sibling))) {
    const { entry, id } = branch;
    const given = givenName(entry, dialect);
    const candidates = given ? [given] : madeUpNames(branch, isButton(branch), dialect);
    if (candidates.length === 0) {
      const columns = [...entry.cells.keys()].slice(0, 30).join(', ');
      throw faultAt(
        entry,
        `This entry has no name, title or address. If one of its columns (${columns}) is one, name it in a map.`,
        `该项没有名称、标题或地址。如果其中某列（${columns}）是，请在映射中指定。`,
      );
    }
    let name =
      candidates.find((candidate) => !taken.has(candidate)) ??
      `${candidates[0]?.slice(0, 60)}-${id?.replace(/[\s:*]/g, '-').slice(-32) ?? names.size + 1}`;
    while (taken.has(name)) name += '_';
    give(branch, name);
    if (!given) continue;
    const label = labelOf(branch, dialect);
    dialect.notes.push(
      atLine(
        entry.line,
        say(
          `${label} has the same name as a sibling, and is now "${name}".`,
          `${label} 与同级节点重名，已改为“${name}”。`,
        ),
      ),
    );
  }
  return names;
}
