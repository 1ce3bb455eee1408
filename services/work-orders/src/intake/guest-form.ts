import { notFound, say } from '@orrery/service-kit';
import { valueFields, type Choice, type Field, type Process } from '@orrery/workflow';
import type { Engine } from '../engine.ts';
import { startFormOf } from '../processes/catalogue.ts';
import { dictionariesIn } from '../processes/references.ts';

/** The creator of a process's orders from people with no account. No username has a colon. */
export const guestOf = (process: string) => `guest:${process}`;

/** A process that has not opted in looks like one that does not exist. */
export async function publicProcess(engine: Engine, key: string) {
  const latest = await engine.versions.latest(key);
  if (!latest?.process.intake?.publicForm || latest.head.retired)
    throw notFound(say('There is no such form.', '该表单不存在。'));
  return { process: latest.process, version: latest.head.version };
}

export function hasField(field: Field, ...types: Field['type'][]): boolean {
  return types.includes(field.type) || (field.fields ?? []).some((part) => hasField(part, ...types));
}

/** A guest cannot look people or departments up, so the start hides the fields that pick them. */
export function asGuestsSeeIt(process: Process): Process {
  const internal = valueFields(process.form.fields).filter((field) => hasField(field, 'user', 'department'));
  const hidden = Object.fromEntries(internal.map(({ key }) => [key, 'hidden' as const]));
  const nodes = process.nodes.map((node) =>
    node.type === 'start' ? { ...node, fields: { ...node.fields, ...hidden } } : node,
  );
  return { ...process, nodes };
}

/** The start form, with each dictionary's choices written out, since a guest may not ask ADMIN for them. */
export async function guestFormOf({ context }: Engine, process: Process, version: number) {
  const start = startFormOf(asGuestsSeeIt(process), version);
  const choices = new Map<string, Choice[]>();
  for (const key of dictionariesIn(start.form.fields)) {
    const path = `/api/admin/dictionaries/${encodeURIComponent(key)}`;
    const { items } = await context.admin<{ items: (Choice & { disabled?: boolean })[] }>('GET', path);
    choices.set(
      key,
      items.filter(({ disabled }) => !disabled).map(({ value, label }) => ({ value, label })),
    );
  }
  const writtenOut = ({ dictionary, ...field }: Field): Field => ({
    ...field,
    ...(dictionary && { options: choices.get(dictionary) }),
    ...(field.fields && { fields: field.fields.map(writtenOut) }),
  });
  return { ...start, form: { fields: start.form.fields.map(writtenOut) } };
}
