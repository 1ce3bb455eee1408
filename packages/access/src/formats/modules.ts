import { FileError, say } from '@orrery/tables';
import { FLAGS, isOutsideLink, type Resource } from '../resource.ts';
import { moduleFaults, nameSchema, resourceSchema } from '../schema.ts';
import { growBranches, type Branch } from './branches.ts';
import type { Dialect } from './dialect.ts';
import type { Entry } from './entries.ts';
import { checkedFields, detailsOf, titleOf } from './fields.ts';
import { flagReader } from './flags.ts';
import { kindsOf, prune, straighten } from './kinds.ts';
import { nameSiblings } from './names.ts';
import { writeOutRouteRoles } from './route-roles.ts';
import type { Kind } from './spellings.ts';

const DEFAULT_MODULE = 'IMPORTED';

function createBuilder(entries: Entry[], kinds: Map<Branch, Kind>, dialect: Dialect) {
  const flags = FLAGS.map((flag) => [flag, flagReader(flag, entries, dialect)] as const);
  const names = (siblings: Branch[]) => nameSiblings(siblings, (branch) => kinds.get(branch) === 'BT', dialect);

  function children(siblings: Branch[], above: string[]): Resource[] {
    const named = names(siblings);
    return siblings.map((branch) => node(branch, [...above, named.get(branch) ?? '']));
  }

  function node(branch: Branch, path: string[]): Resource {
    const { entry, id = path.join(':'), sort } = branch;
    const name = path.at(-1) ?? '';
    const kind = kinds.get(branch);
    const type = kind === 'MD' || kind === 'BT' ? kind : 'MN';
    const fields = {
      ...detailsOf(entry, dialect),
      ...Object.fromEntries(flags.map(([flag, read]) => [flag, read(entry)])),
    };
    if (!dialect.own && type === 'BT') {
      // Tables fill these columns for every row, but they mean nothing for a button.
      for (const field of ['uri', 'componentPath', 'redirectUri', 'hidden', 'noCache', 'alwaysShow', 'fullScreen'])
        Object.assign(fields, { [field]: undefined });
    }
    if (kind === 'folder' && !isOutsideLink(fields.uri)) {
      const holdsPages = branch.children.some((child) => kinds.get(child) !== 'BT');
      if (holdsPages || !fields.componentPath) fields.componentPath = 'Layout';
    }
    const checked = checkedFields(entry, { ...fields, id, name, title: titleOf(entry, dialect) ?? name, type, sort });
    return branch.children.length > 0 ? { ...checked, children: children(branch.children, path) } : checked;
  }

  return { names, node, children };
}

/** `wanted` holds the entries that are in no module. If there are none, it renames a file's one module, or picks one of several. */
function chooseModules(found: Map<Branch, string>, hasLoose: boolean, wanted: string | undefined): Map<Branch, string> {
  if (wanted === undefined || hasLoose) return found;
  const chosen = [...found].filter(([, name]) => found.size === 1 || name === wanted);
  if (chosen.length > 0) return new Map(chosen.map(([branch]) => [branch, wanted]));
  const all = [...found.values()].join(', ');
  throw new FileError(
    say(`The file has no module ${wanted}. It has ${all}.`, `文件中没有模块 ${wanted}，只有 ${all}。`),
  );
}

function finish(module: Resource, dialect: Dialect): Resource {
  if (!dialect.own) writeOutRouteRoles(module, dialect);
  const [fault] = moduleFaults(module);
  if (fault) throw new FileError(say(fault, `菜单结构有误：${fault}`));
  // Parsing puts the fields in their usual order, so that converting the result again gives the same text.
  return resourceSchema.parse(module);
}

/** Turns a file's entries into modules that the portal accepts. */
export function modulesOf(entries: Entry[], dialect: Dialect, wanted?: string): Resource[] {
  if (wanted !== undefined && !nameSchema.safeParse(wanted).success) {
    throw new FileError(
      say(
        `"${wanted}" cannot name a module. Use no space, ":" or "*".`,
        `“${wanted}”不能用作模块名：不能包含空格、“:”或“*”。`,
      ),
    );
  }
  const pruned = prune(growBranches(entries, dialect), entries, dialect);
  if (pruned.length === 0) throw new FileError(say('The file holds no menu entries.', '文件中没有菜单项。'));
  const kinds = kindsOf(pruned, dialect);
  const roots = pruned.flatMap((root) => straighten(root, kinds, dialect));
  const untitled = entries.filter((entry) => !entry.isButton && !titleOf(entry, dialect)).length;
  if (untitled > 0 && !dialect.own) {
    dialect.notes.push(
      say(`Entries with no title show their name instead: ${untitled}.`, `${untitled} 项没有标题，将显示其名称。`),
    );
  }
  const build = createBuilder(entries, kinds, dialect);

  const loose = roots.filter((root) => kinds.get(root) !== 'MD');
  const found = build.names(roots.filter((root) => kinds.get(root) === 'MD'));
  const onlyOrphans = found.size === 1 && loose.every(({ orphan }) => orphan);
  const home = [...found].find(([, name]) => onlyOrphans || name === (wanted ?? DEFAULT_MODULE))?.[0];
  home?.children.push(...loose.splice(0));

  const modules = [...chooseModules(found, loose.length > 0, wanted)].map(([branch, name]) =>
    build.node(branch, [name]),
  );
  if (loose.length > 0) {
    const name = wanted ?? DEFAULT_MODULE;
    if (!wanted)
      dialect.notes.push(
        say(
          `The file names no module for its menus, so they are in ${name}. Choose another with --module.`,
          `文件未指定模块，菜单已放入 ${name}。可另行指定模块名。`,
        ),
      );
    modules.push({ id: name, name, title: name, type: 'MD', children: build.children(loose, [name]) });
  }
  return modules.map((module) => finish(module, dialect));
}
