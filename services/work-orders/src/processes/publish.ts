import { titleIn, type Language } from '@orrery/access';
import { isDuplicateKey, Problem, say } from '@orrery/service-kit';
import { checkProcess, FAULT_CODES, type Fault, type Process } from '@orrery/workflow';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { heads, summaryOf, templates, versions } from './model.ts';
import { catalogFor, usesOf } from './references.ts';
import { versionId, type VersionRef } from './versions.ts';

export const faultSchema = z
  .object({
    code: z.enum(FAULT_CODES),
    message: z.string(),
    nodes: z.array(z.string()),
    edge: z.number().optional(),
    field: z.string().optional(),
  })
  .meta({ id: 'Fault' });

const MOST_FAULTS = 200;

export function showFaults(faults: Fault[], language: Language) {
  return faults.slice(0, MOST_FAULTS).map((fault) => ({ ...fault, message: titleIn(fault.message, language) }));
}

function pathOf({ field, nodes, edge }: Fault): string {
  if (field) return `form.fields.${field}`;
  if (nodes.length > 0) return `nodes.${nodes[0]}`;
  return edge === undefined ? '' : `edges.${edge}`;
}

export function refuseFaults(faults: Fault[], language: Language): void {
  if (faults.length === 0) return;
  const shown = showFaults(faults, language);
  const detail = shown.slice(0, 5).map(({ message }) => message);
  const errors = shown.map((fault) => ({ path: pathOf(fault), message: fault.message }));
  throw new Problem(400, 'unsound', detail.join(' '), { errors, faults: shown });
}

/** The process as it would be published, and every reason not to. */
export async function prepare(engine: Engine, source: Process): Promise<{ process: Process; faults: Fault[] }> {
  const { templates: keys = [], ...rest } = source;
  const found = await templates()
    .find({ _id: { $in: keys } })
    .toArray();
  const fields = keys.flatMap((key) => found.find(({ _id }) => _id === key)?.form.fields ?? []);
  const process = { ...rest, form: { fields: [...fields, ...source.form.fields] } };

  const missing = keys.filter((key) => !found.some(({ _id }) => _id === key));
  const faults = missing.map((key): Fault => {
    const message = say(`There is no form template "${key}".`, `表单模板“${key}”不存在。`);
    return { code: 'unknown-reference', nodes: [], message };
  });
  faults.push(...checkProcess(process, await catalogFor(engine, process.form.fields, process.nodes)));
  return { process, faults };
}

/** Stores the next version, then points new orders at it. A crash in between leaves only a version that nobody got. */
export async function publish(
  engine: Engine,
  source: Process,
  publishedBy: string,
  language: Language,
): Promise<VersionRef> {
  const { process, faults } = await prepare(engine, source);
  refuseFaults(faults, language);
  const { key } = process;
  const stamp = { publishedAt: new Date().toISOString(), publishedBy };
  const files = {
    file: JSON.stringify(process),
    source: source.templates?.length ? JSON.stringify(source) : undefined,
  };

  for (;;) {
    const newest = await versions().findOne({ key }, { sort: { version: -1 }, projection: { version: 1 } });
    const ref = { key, version: (newest?.version ?? 0) + 1 };
    try {
      await versions().insertOne({ _id: versionId(ref), ...ref, ...stamp, ...files, uses: usesOf(process) });
    } catch (error) {
      if (isDuplicateKey(error)) continue;
      throw error;
    }
    const head = { version: ref.version, retired: false, ...stamp, summary: summaryOf(process) };
    const older = { _id: key, version: { $lt: ref.version } };
    await heads()
      .replaceOne(older, head, { upsert: true })
      .catch((error: unknown) => {
        // Another publication got there first, and stays only if it is the later one.
        if (!isDuplicateKey(error)) throw error;
        return heads().replaceOne(older, head);
      });
    return ref;
  }
}
