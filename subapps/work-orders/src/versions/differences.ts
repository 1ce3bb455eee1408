import type { Field } from '@orrery/workflow/form';
import type { Edge, Process, ProcessNode } from '@orrery/workflow/process';
import { same } from '../drafts/same.ts';
import { faultName, placedFields } from '../form-designer/field-tree.ts';

export type Subject =
  | { part: 'process' | 'order of fields' | 'layout' }
  | { part: 'step'; node: ProcessNode }
  | { part: 'line'; edge: Edge }
  | { part: 'order of conditions'; node: ProcessNode }
  | { part: 'field'; field: Field };

export interface SettingChange {
  key: string;
  before: unknown;
  after: unknown;
}

export type Difference = Subject & { how: 'added' | 'removed' | 'changed'; settings: SettingChange[] };

function settingChanges(before: object, after: object, apart: readonly string[]): SettingChange[] {
  const [old, now] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  return [...new Set([...now.keys(), ...old.keys()])]
    .filter((key) => !apart.includes(key) && !same(old.get(key), now.get(key)))
    .map((key) => ({ key, before: old.get(key), after: now.get(key) }));
}

/** Pairs each item with its earlier self, trying each test in turn on those that are still single. */
function pairUp<Item>(before: readonly Item[], after: readonly Item[], tests: ((old: Item, now: Item) => boolean)[]) {
  const removed = [...before];
  const earlier = new Map<Item, Item>();
  for (const test of tests) {
    for (const item of after.filter((one) => !earlier.has(one))) {
      const index = removed.findIndex((old) => test(old, item));
      for (const old of index < 0 ? [] : removed.splice(index, 1)) earlier.set(item, old);
    }
  }
  return { earlier, removed };
}

interface Kind<Item> {
  subject(item: Item): Subject;
  settings(item: Item): object;
  /** What identifies an item, which is not worth listing when it is added. */
  identity: string[];
  /** What is no setting. */
  apart: string[];
}

function compare<Item>(
  after: readonly Item[],
  { earlier, removed }: ReturnType<typeof pairUp<Item>>,
  kind: Kind<Item>,
): Difference[] {
  const present = after.flatMap((item): Difference[] => {
    const old = earlier.get(item);
    const settings = old
      ? settingChanges(kind.settings(old), kind.settings(item), kind.apart)
      : settingChanges({}, kind.settings(item), [...kind.apart, ...kind.identity]);
    return old && settings.length === 0 ? [] : [{ ...kind.subject(item), how: old ? 'changed' : 'added', settings }];
  });
  return [...present, ...removed.map((item): Difference => ({ ...kind.subject(item), how: 'removed', settings: [] }))];
}

const changed = (subject: Subject, settings: SettingChange[] = []): Difference => ({
  ...subject,
  how: 'changed',
  settings,
});
const EDGE_APART = ['id', 'from', 'to', 'points'];

function flowDifferences(before: Process, after: Process): Difference[] {
  const steps = pairUp(before.nodes, after.nodes, [(old, now) => old.id === now.id]);
  const sameEnds = (old: Edge, now: Edge) => old.from === now.from && old.to === now.to;
  const lines = pairUp(before.edges, after.edges, [
    (old, now) => sameEnds(old, now) && settingChanges(old, now, EDGE_APART).length === 0,
    (old, now) => sameEnds(old, now) && old.on === now.on,
    sameEnds,
  ]);
  const reordered = after.nodes.filter(({ id, type }) => {
    const tried = type === 'exclusive' ? after.edges.filter((edge) => edge.from === id && edge.when) : [];
    const places = tried.flatMap((edge) => lines.earlier.get(edge) ?? []).map((old) => before.edges.indexOf(old));
    return places.some((place, at) => place < (places[at - 1] ?? -1));
  });
  const wasMoved =
    [...steps.earlier].some(([now, old]) => old.position && !same(now.position, old.position)) ||
    [...lines.earlier].some(([now, old]) => old.points && !same(now.points, old.points));
  return [
    ...compare(after.nodes, steps, {
      subject: (node) => ({ part: 'step', node }),
      settings: (node) => node,
      identity: ['id', 'type', 'name'],
      apart: ['position'],
    }),
    ...compare(after.edges, lines, {
      subject: (edge) => ({ part: 'line', edge }),
      settings: (edge) => edge,
      identity: [],
      apart: EDGE_APART,
    }),
    ...reordered.map((node) => changed({ part: 'order of conditions', node })),
    ...(wasMoved ? [changed({ part: 'layout' })] : []),
  ];
}

function formDifferences(before: Field[], after: Field[]): Difference[] {
  const listed = (fields: Field[]) =>
    placedFields(fields).map(({ field, path }) => ({
      field,
      depth: path.length,
      name: faultName(fields, field, path),
    }));
  const [old, now] = [listed(before), listed(after)];
  const pairs = pairUp(old, now, [(one, other) => one.name === other.name]);
  const kept = now.filter((item) => pairs.earlier.has(item));
  const keptBefore = old.filter((item) => !pairs.removed.includes(item));
  const isReordered = kept.some(
    ({ name, depth }, at) => name !== keptBefore[at]?.name || depth !== keptBefore[at]?.depth,
  );
  return [
    ...compare(now, pairs, {
      subject: ({ field }) => ({ part: 'field', field }),
      settings: ({ field }) => field,
      identity: ['key', 'type', 'label'],
      apart: ['fields'],
    }),
    ...(isReordered ? [changed({ part: 'order of fields' })] : []),
  ];
}

/** Everything in which two states of a process differ. Steps are matched by id, lines by their ends, fields by key. */
export function differences(before: Process, after: Process): Difference[] {
  const settings = settingChanges(before, after, ['format', 'key', 'form', 'nodes', 'edges']);
  return [
    ...(settings.length > 0 ? [changed({ part: 'process' }, settings)] : []),
    ...formDifferences(before.form.fields, after.form.fields),
    ...flowDifferences(before, after),
  ];
}
