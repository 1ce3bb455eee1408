import { containing, database, Problem } from '@orrery/service-kit';
import type { Catalog, Field, Process } from '@orrery/workflow';
import type { Engine } from '../engine.ts';
import { orders } from '../orders/model.ts';
import { drafts, heads, templates, versions, type Version } from './model.ts';

/** The collections in which each kind of record has its key as `_id`. */
const COLLECTIONS = { category: 'categories', calendar: 'calendars', hook: 'hooks', channel: 'channels' } as const;

type Kind = keyof typeof COLLECTIONS | 'template';

/** Other text names no dictionary, and may not even fit into an address. */
const COULD_BE_KEY = /^[\p{L}\p{N}][\p{L}\p{N}_.@-]*$/u;

export function dictionariesIn(fields: readonly Field[]): string[] {
  return [...new Set(fields.flatMap((field) => [field.dictionary ?? [], dictionariesIn(field.fields ?? [])].flat()))];
}

/** The records that a process refers to, as `calendar:office`. */
export function usesOf(process: Process): string[] {
  const { nodes } = process;
  const keys: Record<Kind, (string | undefined)[]> = {
    category: [process.category],
    template: process.templates ?? [],
    channel: process.notify?.channels ?? [],
    calendar: [
      process.calendar,
      ...nodes.map((node) =>
        'calendar' in node ? node.calendar : 'deadline' in node ? node.deadline?.calendar : undefined,
      ),
    ],
    hook: [
      ...[process, ...nodes].flatMap(({ hooks }) => [...(hooks?.enter ?? []), ...(hooks?.leave ?? [])]),
      ...nodes.map((node) => (node.type === 'hook' ? node.hook : undefined)),
    ],
  };
  return [
    ...new Set(Object.entries(keys).flatMap(([kind, all]) => all.flatMap((key) => (key ? `${kind}:${key}` : [])))),
  ];
}

/** The processes with these drafts, and those of these versions that are current or, with `byOrders`, have open orders. */
async function stillNeeded(drafted: string[], published: Pick<Version, 'key' | 'version'>[], byOrders: boolean) {
  const found = new Set(drafted);
  for (const { key: process, version } of published) {
    const open = { tags: 'status:open', 'process.key': process, 'process.version': version };
    const needed =
      found.has(process) ||
      (await heads().countDocuments({ _id: process, version, retired: false })) > 0 ||
      (byOrders && (await orders().countDocuments(open, { limit: 1 })) > 0);
    if (needed) found.add(process);
  }
  return [...found].sort();
}

/** The processes whose draft, current version or open orders need a record. Published versions hold copies of templates. */
export async function processesUsing(kind: Kind, key: string): Promise<string[]> {
  const uses = `${kind}:${key}`;
  const published = await versions()
    .find({ uses }, { projection: { key: 1, version: 1 } })
    .toArray();
  return stillNeeded(await drafts().distinct('_id', { uses }), published, kind !== 'category');
}

/** The processes and templates whose forms offer one of ADMIN's dictionaries. It is asked seldom, so it has no index. */
export async function formsUsing(dictionary: string): Promise<{ processes: string[]; templates: string[] }> {
  const offers = ({ form }: Pick<Process, 'form'>) => dictionariesIn(form.fields).includes(dictionary);
  const fileOffers = ({ file }: { file: string }) => offers(JSON.parse(file) as Process);
  const mentions = { file: containing(`"dictionary":${JSON.stringify(dictionary)}`) };
  const keysOf = (records: { _id: string }[]) => records.map(({ _id }) => _id).sort();
  const [drafted, published, shared] = await Promise.all([
    drafts().find(mentions).toArray(),
    versions().find(mentions).toArray(),
    templates().find().toArray(),
  ]);
  return {
    processes: await stillNeeded(keysOf(drafted.filter(fileOffers)), published.filter(fileOffers), true),
    templates: keysOf(shared.filter(offers)),
  };
}

/** The values that may be chosen now from each of these dictionaries of ADMIN's that exists. */
export async function readDictionaries({ context }: Engine, keys: string[]): Promise<Map<string, string[]>> {
  const found = new Map<string, string[]>();
  const read = async (key: string) => {
    try {
      const path = `/api/admin/dictionaries/${encodeURIComponent(key)}`;
      const { items } = await context.admin<{ items: { value: string; disabled?: boolean }[] }>('GET', path);
      found.set(
        key,
        items.flatMap((item) => (item.disabled ? [] : item.value)),
      );
    } catch (error) {
      if (!(error instanceof Problem) || error.status >= 500) throw error;
    }
  };
  await Promise.all(keys.filter((key) => COULD_BE_KEY.test(key)).map(read));
  return found;
}

/** Looks up, as of now, all that a form and the nodes around it could refer to. */
export async function catalogFor(engine: Engine, fields: Field[], nodes: Process['nodes'] = []): Promise<Catalog> {
  const directory = await engine.context.directory({ fresh: true });
  const dictionaries = await readDictionaries(engine, dictionariesIn(fields));
  const records = new Map<string, string[]>();
  for (const [kind, name] of Object.entries(COLLECTIONS))
    records.set(kind, await database().collection<{ _id: string }>(name).distinct('_id'));
  const children = new Map<string, Process>();
  for (const key of new Set(nodes.flatMap((node) => (node.type === 'subprocess' && node.process) || []))) {
    const child = await engine.versions.latest(key);
    if (child && !child.head.retired) children.set(key, child.process);
  }

  const entries = { user: directory.people, role: directory.roles, department: directory.departments };
  return {
    process: (key) => children.get(key),
    has(kind, key) {
      if (kind === 'user' || kind === 'role' || kind === 'department') return entries[kind].get(key)?.deleted === false;
      return kind === 'dictionary' ? dictionaries.has(key) : (records.get(kind)?.includes(key) ?? false);
    },
  };
}
