import { valueFields, type Field } from '@orrery/workflow/form';
import type { Assignee, Process, ProcessNode } from '@orrery/workflow/process';
import { renamedIn } from '../conditions/groups.ts';
import { patched } from '../editing/binding.ts';
import type { Rename } from '../form-designer/FieldInspector.tsx';

/** What a field's key has become. A deleted field has none. */
type Follow = (key: string) => string | undefined;

function followKeys<Value>(record: Record<string, Value> = {}, follow: Follow): Record<string, Value> {
  const entries = Object.entries(record).map(([key, value]) => [follow(key), value] as const);
  return Object.fromEntries(entries.filter(([key]) => key !== undefined));
}

function followPeople(people: Assignee[] | undefined, follow: Follow): Assignee[] | undefined {
  return people?.map((one) => ('field' in one ? { field: follow(one.field) ?? one.field } : one));
}

function followNode(node: ProcessNode, follow: Follow): ProcessNode {
  const people = (list?: Assignee[]) => followPeople(list, follow);
  switch (node.type) {
    case 'start':
      return patched(node, { fields: followKeys(node.fields, follow), cc: people(node.cc) });
    case 'end':
      return patched(node, { cc: people(node.cc) });
    case 'task':
      return patched(node, {
        fields: followKeys(node.fields, follow),
        assign: people(node.assign),
        cc: people(node.cc),
        fallback: people(node.fallback),
        deadline: node.deadline && patched(node.deadline, { to: people(node.deadline.to) }),
      });
    case 'subprocess': {
      const input = Object.entries(node.input ?? {}).map(([theirs, ours]) => [theirs, follow(ours)]);
      return patched(node, {
        input: Object.fromEntries(input.filter(([, ours]) => ours)),
        output: followKeys(node.output, follow),
      });
    }
    case 'timer':
      return patched(node, { field: node.field && (follow(node.field) ?? node.field) });
    case 'hook':
      return patched(node, { output: node.output?.flatMap((key) => follow(key) ?? []) });
    default:
      return node;
  }
}

/**
 * Gives a process another form. Its steps and lines follow a renamed field, and drop their rights and mappings for a
 * deleted one. What decides a route or a handler is never dropped: it stays as a fault, for the designer to settle.
 */
export function withFields(process: Process, fields: Field[], rename?: Rename): Process {
  const kept = new Set(valueFields(fields).map(({ key }) => key));
  const gone = new Set(valueFields(process.form.fields).flatMap(({ key }) => (kept.has(key) ? [] : key)));
  if (gone.size === 0) return { ...process, form: { fields } };

  const follow: Follow = (key) => (key === rename?.from ? rename.to : gone.has(key) ? undefined : key);
  const edges = process.edges.map((edge) =>
    rename && edge.when ? { ...edge, when: renamedIn(edge.when, rename.from, rename.to) } : edge,
  );
  const nodes = process.nodes.map((node) => followNode(node, follow));
  return { ...patched(process, { admins: followPeople(process.admins, follow) }), form: { fields }, nodes, edges };
}
