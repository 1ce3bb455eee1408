import { atLine, say } from '@orrery/tables';
import { RESOURCE_LIMITS } from '../schema.ts';
import { fieldText, statedKind, valueOf, type Dialect } from './dialect.ts';
import { faultAt, textOf, tooDeep, type Entry } from './entries.ts';

/** An entry in its place in the tree. */
export interface Branch {
  entry: Entry;
  id: string | undefined;
  sort: number | undefined;
  children: Branch[];
  /** The parent that it names is not in the file. */
  orphan?: boolean;
}

const NO_PARENT = /^(?:-1|[0-]+|root|null|none|#|\/|无|顶级菜单|主类目|根目录)$/i;
const natural = new Intl.Collator('en', { numeric: true }).compare;

/** A spreadsheet may have turned the id 12 into 12.0. */
const asId = (text: string | undefined) => text?.replace(/^(\d+)\.0+$/, '$1');

export function labelOf({ entry, id }: Branch, dialect: Dialect): string {
  const title = fieldText(entry, dialect, 'title') ?? fieldText(entry, dialect, 'name');
  return [title && `"${title}"`, id ? `(id ${id})` : `(row ${entry.row})`].filter(Boolean).join(' ');
}

function sortOf(entry: Entry, dialect: Dialect): number | undefined {
  const text = fieldText(entry, dialect, 'sort');
  const sort = Number(text?.normalize('NFKC').replace(/^(\d+),(\d\d?)$/, '$1.$2'));
  if (text === undefined || Number.isFinite(sort)) return text === undefined ? undefined : sort;
  throw faultAt(entry, `The sort order "${text}" is not a number.`, `排序值“${text}”不是数字。`);
}

/** In a tree of modules, ids need only differ inside each module, as in the portal. */
function refuseSharedIds(branches: Branch[], dialect: Dialect): void {
  const seen = new Map<string, Branch>();
  let module = 0;
  for (const branch of branches) {
    const { entry, id } = branch;
    if (!entry.within)
      module = statedKind(entry, dialect) === 'MD' && dialect.columns.parent.length === 0 ? entry.row : 0;
    if (id === undefined) continue;
    const first = seen.get(`${module} ${id}`);
    seen.set(`${module} ${id}`, branch);
    if (!first) continue;
    const [one, other] = [labelOf(first, dialect), labelOf(branch, dialect)];
    throw faultAt(
      entry,
      `${other} and ${one} on line ${first.entry.line} share the id "${id}".`,
      `${other} 与第 ${first.entry.line} 行的 ${one} 使用了相同的 id“${id}”。`,
    );
  }
}

/** Most tables name a parent by its id, but some by its code or title. Takes the column that finds the most parents. */
function parentIndex(branches: Branch[], wanted: string[], dialect: Dialect): Map<string, Branch[]> {
  const keys = [...dialect.columns.id, ...dialect.columns.name, ...dialect.columns.title];
  const indexes = keys.map((column) => {
    const index = new Map<string, Branch[]>();
    for (const branch of branches) {
      const key = asId(textOf(branch.entry.cells.get(column)));
      if (key !== undefined) index.set(key, [...(index.get(key)?.slice(0, 1) ?? []), branch]);
    }
    return { index, found: wanted.filter((key) => index.has(key)).length };
  });
  return indexes.reduce(
    (best, next) => (next.found > best.found ? next : best),
    indexes[0] ?? { index: new Map(), found: 0 },
  ).index;
}

function refuseCycles(parents: Map<Branch, Branch>, dialect: Dialect): void {
  const depths = new Map<Branch, number>();
  for (const start of parents.keys()) {
    const path = new Set<Branch>();
    let branch: Branch | undefined = start;
    for (; branch && !depths.has(branch); branch = parents.get(branch)) {
      if (path.has(branch)) {
        const cycle = [...[...path].slice([...path].indexOf(branch)).slice(0, 20), branch]
          .map((member) => labelOf(member, dialect))
          .join(' → ');
        throw faultAt(
          branch.entry,
          `These rows form a cycle of parents: ${cycle}.`,
          `以下各行的上级关系构成循环：${cycle}。`,
        );
      }
      path.add(branch);
    }
    let depth = branch ? (depths.get(branch) ?? 0) : -1;
    for (const member of [...path].reverse()) depths.set(member, ++depth);
    if (depth > RESOURCE_LIMITS.depth) throw tooDeep(start.entry);
  }
}

/** A table gives the same menu whatever order its rows come in. A tree's own order stands unless it numbers every sibling. */
function putInOrder(siblings: Branch[], dialect: Dialect): void {
  const flat = dialect.columns.parent.length > 0 && siblings.every(({ entry }) => !entry.within);
  const bySort = (a: Branch, b: Branch) => (a.sort ?? Number.MAX_VALUE) - (b.sort ?? Number.MAX_VALUE);
  const idsTell = dialect.columns.sort.length > 0 || siblings.every(({ id }) => /\d$/.test(id ?? ''));
  if (flat) siblings.sort((a, b) => bySort(a, b) || (idsTell ? natural(a.id ?? '', b.id ?? '') : 0));
  else if (!dialect.own && siblings.every(({ sort }) => sort !== undefined)) siblings.sort(bySort);
  for (const { children } of siblings) putInOrder(children, dialect);
}

/** Joins entries into trees, by their nesting and by their parent column. */
export function growBranches(entries: Entry[], dialect: Dialect): Branch[] {
  const branches = new Map<Entry, Branch>();
  for (const entry of entries) {
    // Listed buttons are numbered apart from menus, so their ids could collide.
    const id = entry.isButton ? undefined : asId(fieldText(entry, dialect, 'id'));
    if (id && /^\d\.\d+e\+\d\d$/i.test(id)) {
      throw faultAt(
        entry,
        `A spreadsheet has rounded the id to ${id}. Export the column as text.`,
        `id 已被表格软件舍入为 ${id}，请将该列按文本导出。`,
      );
    }
    branches.set(entry, { entry, id, sort: sortOf(entry, dialect), children: [] });
  }
  const all = [...branches.values()];
  refuseSharedIds(all, dialect);

  const parentKey = ({ entry }: Branch) => (entry.within ? undefined : asId(textOf(valueOf(entry, dialect, 'parent'))));
  const index = parentIndex(
    all,
    all.flatMap((branch) => parentKey(branch) ?? []).filter((key) => !NO_PARENT.test(key)),
    dialect,
  );
  const parents = new Map<Branch, Branch>();
  for (const branch of all) {
    const { entry } = branch;
    const key = parentKey(branch);
    const [named, rival] = (key !== undefined && index.get(key)) || [];
    if (rival) throw faultAt(entry, `The parent "${key}" could be either of two rows.`, `上级“${key}”对应不止一行。`);
    const parent = entry.within ? branches.get(entry.within) : named;
    const atTop = key !== undefined && NO_PARENT.test(key) && (!parent || parent === branch);
    if (parent && !atTop) {
      parents.set(branch, parent);
      parent.children.push(branch);
    } else if (key !== undefined && !atTop) {
      Object.assign(branch, { orphan: true, sort: undefined });
      const label = labelOf(branch, dialect);
      dialect.notes.push(
        atLine(
          entry.line,
          say(
            `The parent ${key} of ${label} is missing, so it goes directly under the module.`,
            `${label} 的上级 ${key} 不存在，已直接放在模块下。`,
          ),
        ),
      );
    }
  }
  refuseCycles(parents, dialect);
  const roots = all.filter((branch) => !parents.has(branch));
  putInOrder(roots, dialect);
  return roots;
}
