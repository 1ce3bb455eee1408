import { isEverything } from '@orrery/access';
import type { NodeRow } from '../resources/rows.ts';

export interface Tick {
  /** A page or button is `on` if it is granted; a folder, if all below it is. */
  state: 'on' | 'some' | 'off';
  /** Of the pages and buttons at or below it. */
  granted: number;
  total: number;
  /** Set where a wildcard covers all below it, now and later: its own, or one further up. */
  wildcard?: 'own' | 'above';
}

const isFolder = ({ kind }: NodeRow) => kind === 'app' || kind === 'folder';
const isGrantable = (row: NodeRow) => !isFolder(row) && !row.node.public;
const below = (row: NodeRow): NodeRow[] => [row, ...row.children.flatMap(below)];
const wildcardOf = ({ node }: NodeRow) => `${node.code}:*`;

/** The wildcards that would cover a code, widest first. They follow codes, not places in the tree. */
function wildcardsOver(code: string): string[] {
  const names = code.split(':');
  return ['*', ...names.map((_, last) => `${names.slice(0, last + 1).join(':')}:*`)];
}

const setOf = (grants: readonly string[]) => new Set(grants.map((code) => (isEverything(code) ? '*' : code)));

/** How each row's box is ticked, by row key. */
export function ticksOf(roots: readonly NodeRow[], grants: readonly string[]): Map<string, Tick> {
  const held = setOf(grants);
  const ticks = new Map<string, Tick>();
  const visit = (row: NodeRow): Tick => {
    const children = row.children.map(visit);
    const cover = wildcardsOver(row.node.code).find((wildcard) => held.has(wildcard));
    const byButton = row.children.some(({ kind }, index) => kind === 'button' && children[index]?.state === 'on');
    const own = isGrantable(row) && (!!cover || held.has(row.node.code) || byButton);
    const granted = children.reduce((sum, child) => sum + child.granted, Number(own));
    const total = children.reduce((sum, child) => sum + child.total, Number(isGrantable(row)));
    const on = isGrantable(row) ? own : granted === total && (total > 0 || !!cover);
    const tick: Tick = { state: on ? 'on' : granted > 0 ? 'some' : 'off', granted, total };
    if (cover) tick.wildcard = cover === wildcardOf(row) ? 'own' : 'above';
    ticks.set(row.key, tick);
    return tick;
  };
  roots.forEach(visit);
  return ticks;
}

/** Replaces wildcards by what they cover today. */
function spellOut(roots: readonly NodeRow[], held: Set<string>, wildcards: Iterable<string>): void {
  const dropped = new Set([...wildcards].filter((wildcard) => held.delete(wildcard)));
  if (dropped.size === 0) return;
  for (const { node } of roots.flatMap(below).filter(isGrantable)) {
    if (wildcardsOver(node.code).some((wildcard) => dropped.has(wildcard))) held.add(node.code);
  }
}

/** Ticking a folder grants all below it; a page, only itself; a button, its page too. Unticking takes all below. */
export function tick(roots: readonly NodeRow[], grants: readonly string[], row: NodeRow, on: boolean): string[] {
  const held = setOf(grants);
  const page = row.kind === 'button' && row.parent && isGrantable(row.parent) ? [row.parent] : [];
  for (const { node } of page) held.add(node.code);
  if (on) {
    for (const { node } of isGrantable(row) ? [row] : below(row).filter(isGrantable)) held.add(node.code);
  } else {
    spellOut(
      roots,
      held,
      below(row).flatMap(({ node }) => wildcardsOver(node.code)),
    );
    for (const { node } of below(row)) held.delete(node.code);
  }
  return [...held];
}

/** Grants all below a row, also what is added later; or narrows that to what is there today. */
export function setWildcard(roots: readonly NodeRow[], grants: readonly string[], row: NodeRow, on: boolean): string[] {
  const held = setOf(grants);
  if (on) return [...[...held].filter((code) => !`${code}:`.startsWith(`${row.node.code}:`)), wildcardOf(row)];
  spellOut(roots, held, [wildcardOf(row)]);
  return [...held];
}
