import { atLine, say } from '@orrery/tables';
import { walk } from '../resource.ts';
import { labelOf, type Branch } from './branches.ts';
import { fieldText, statedKind, typeWord, type Dialect } from './dialect.ts';
import { faultAt, type Entry } from './entries.ts';
import { addressOf, permissionOf, titleOf, viewOf } from './fields.ts';
import { flagReader } from './flags.ts';
import type { Kind } from './spellings.ts';

const everyBranch = (roots: Branch[]) => roots.flatMap((root) => [...walk(root)].map(({ node }) => node));

/** A router's own plumbing: the catch-all route, and routes that only redirect. */
function isPlumbing({ entry, children }: Branch, dialect: Dialect): boolean {
  if (dialect.own || children.length > 0 || dialect.columns.parent.length > 0 || entry.isButton) return false;
  if (/^\/?(?:\*+|:\w+\(\.\*\)\*?)$/.test(fieldText(entry, dialect, 'uri') ?? '')) return true;
  return !!fieldText(entry, dialect, 'redirectUri') && !viewOf(entry, dialect) && !titleOf(entry, dialect);
}

/** Takes out what is no part of the menu, and counts it in notes. */
export function prune(roots: Branch[], entries: Entry[], dialect: Dialect): Branch[] {
  const isDeleted = flagReader('deleted', entries, dialect);
  const count = { api: 0, deleted: 0, plumbing: 0 };
  const keep = (branch: Branch): Branch[] => {
    if (isDeleted(branch.entry)) count.deleted += everyBranch([branch]).length;
    else if (isPlumbing(branch, dialect)) count.plumbing++;
    else if (statedKind(branch.entry, dialect) === 'skip') {
      count.api++;
      return branch.children.flatMap(keep);
    } else return [Object.assign(branch, { children: branch.children.flatMap(keep) })];
    return [];
  };
  const kept = roots.flatMap(keep);
  const { api, deleted, plumbing } = count;
  if (api)
    dialect.notes.push(
      say(
        `Left out ${api} API ${api === 1 ? 'row' : 'rows'}: each service declares its own routes' permissions.`,
        `已略过 ${api} 行接口：接口权限由各服务自行声明。`,
      ),
    );
  if (deleted)
    dialect.notes.push(
      say(`Left out ${deleted} deleted ${deleted === 1 ? 'row' : 'rows'}.`, `已略过 ${deleted} 行已删除的数据。`),
    );
  if (plumbing)
    dialect.notes.push(
      say(
        `Left out ${plumbing} catch-all or redirect-only ${plumbing === 1 ? 'route' : 'routes'}.`,
        `已略过 ${plumbing} 条兜底或仅重定向的路由。`,
      ),
    );
  return kept;
}

/** What each branch is: what its type says, or else what its shape shows. */
export function kindsOf(roots: Branch[], dialect: Dialect): Map<Branch, Kind> {
  const kinds = new Map<Branch, Kind>();
  const unknown = new Map<string, Branch[]>();
  for (const branch of everyBranch(roots)) {
    const { entry, children } = branch;
    const stated = statedKind(entry, dialect);
    const type = typeWord(entry, dialect);
    kinds.set(
      branch,
      stated ?? (children.length > 0 || addressOf(entry, dialect) || viewOf(entry, dialect) ? 'MN' : 'BT'),
    );
    if (stated || type === undefined) continue;
    if (!unknown.has(type)) unknown.set(type, []);
    unknown.get(type)?.push(branch);
  }
  for (const alike of unknown.values()) {
    // Some buttons hold the address of the API that they call. Their type is still that of the other buttons.
    if (alike.filter((branch) => kinds.get(branch) === 'BT').length <= alike.length / 2) continue;
    for (const branch of alike) {
      if (branch.children.length === 0 && !viewOf(branch.entry, dialect) && permissionOf(branch.entry, dialect))
        kinds.set(branch, 'BT');
    }
  }
  if (unknown.size > 0) {
    const values = [...unknown.keys()].sort().slice(0, 20).join(', ');
    dialect.notes.push(
      say(
        `The type values ${values} are unknown, so each such node's type was read from its shape. A map can name them.`,
        `无法识别类型值 ${values}，已按各节点的结构判断类型。可在映射中指定。`,
      ),
    );
  }
  return kinds;
}

/** Makes a tree one that the portal can hold: no module inside a module, and nothing below a button. */
export function straighten(parent: Branch, kinds: Map<Branch, Kind>, dialect: Dialect): Branch[] {
  const label = labelOf(parent, dialect);
  for (const child of parent.children.filter((branch) => kinds.get(branch) === 'MD')) {
    const inner = labelOf(child, dialect);
    if (dialect.own)
      throw faultAt(child.entry, `${inner} is a module inside a module.`, `${inner} 是模块，不能放在模块内。`);
    kinds.set(child, 'MN');
  }
  parent.children = parent.children.flatMap((child) => straighten(child, kinds, dialect));
  if (kinds.get(parent) !== 'BT' || parent.children.length === 0) return [parent];
  if (dialect.own)
    throw faultAt(parent.entry, `${label} is a button, so it cannot have children.`, `${label} 是按钮，不能有下级。`);
  dialect.notes.push(
    atLine(
      parent.entry.line,
      say(`${label} is a button, so its children now stand beside it.`, `${label} 是按钮，其下级已移至同级。`),
    ),
  );
  return [parent, ...parent.children.splice(0)];
}
