import { createHash } from 'node:crypto';
import { modelKeySchema, modelSpecSchema, type ModelSpec } from '@orrery/inspection';
import { invalid, isDuplicateKey, parseInput, say } from '@orrery/service-kit';
import { z } from 'zod';
import type { Actor } from '../actor.ts';
import { saveFile } from './files.ts';
import { Version, versionId, type VersionDocument } from './model.ts';
import { withModel } from './runtime.ts';

/** A JSON array; or one name a line; or, on a single line, a header row as it is pasted from a table. */
function splitNames(text: string): unknown {
  try {
    if (text.trim().startsWith('[')) return JSON.parse(text);
  } catch {
    // A column's name may itself start with a bracket.
  }
  const separator = [/[\r\n]/, /\t/, /[;；]/].find((mark) => mark.test(text.trim())) ?? /[,，]/;
  return text.split(separator).flatMap((name) => name.trim().replace(/^"(.*)"$/, '$1') || []);
}

const names = z.string().transform(splitNames).optional();

/** What a later version leaves out, it takes from the one before. */
export const uploadFields = z.object({
  key: modelKeySchema,
  name: z.string().trim().min(1).max(100).optional(),
  note: z.string().trim().max(1000).optional(),
  inputs: names,
  labels: names,
  passLabels: names,
  threshold: z.coerce.number().min(0).max(1).optional(),
});

type UploadFields = z.infer<typeof uploadFields>;

function specOf(fields: UploadFields, earlier: ModelSpec | undefined): ModelSpec {
  const sameLabels = fields.labels === undefined ? earlier : undefined;
  const spec = parseInput(modelSpecSchema, {
    inputs: fields.inputs ?? earlier?.inputs,
    labels: fields.labels ?? earlier?.labels,
    passLabels: fields.passLabels ?? sameLabels?.passLabels ?? [],
    threshold: fields.threshold ?? sameLabels?.threshold,
  });
  for (const path of ['inputs', 'labels'] as const) {
    const twice = spec[path].find((name, index) => spec[path].indexOf(name) !== index);
    if (twice) throw invalid(path, say(`"${twice}" is named twice.`, `“${twice}”重复出现。`));
  }
  const unknown = spec.passLabels.find((label) => !spec.labels.includes(label));
  if (unknown) throw invalid('passLabels', say(`"${unknown}" is not one of the labels.`, `“${unknown}”不在类别之中。`));
  if (spec.threshold !== undefined && spec.labels.length !== 2) {
    throw invalid('threshold', say('A threshold needs exactly two labels.', '只有两个类别时才能设置阈值。'));
  }
  return { ...spec, passLabels: spec.passLabels.length > 0 ? spec.passLabels : spec.labels.slice(0, 1) };
}

/** Checks that the file loads and fits its columns and labels, and stores it as the model's next version. */
export async function addVersion(fields: UploadFields, bytes: Buffer, uploadedBy: Actor): Promise<VersionDocument> {
  const { key, note } = fields;
  const latest = () => Version.findOne({ key }).sort('-version').lean();
  const earlier = await latest();
  const given = specOf(fields, earlier?.spec);
  const { signature, textInputs } = await withModel(bytes, given, (model) => model);

  const stored = {
    ...{ key, name: fields.name ?? earlier?.name ?? key, note, spec: { ...given, textInputs }, signature },
    file: await saveFile(key, bytes),
    sha256: createHash('sha256').update(bytes).digest('hex'),
    ...{ size: bytes.length, uploadedBy, uploadedAt: new Date(), deleted: false },
  };
  for (;;) {
    const version = ((await latest())?.version ?? 0) + 1;
    const document = { _id: versionId({ key, version }), version, ...stored };
    try {
      await Version.create(document);
      return document;
    } catch (error) {
      if (!isDuplicateKey(error)) throw error;
    }
  }
}
