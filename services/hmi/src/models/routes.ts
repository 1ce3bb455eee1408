import multipart from '@fastify/multipart';
import { isSameModel, MODEL_LIMITS, modelRefSchema, modelSpecSchema, signatureSchema } from '@orrery/inspection';
import { attachment, conflict, containing, listOf, pageQuery, pageRange, say, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { actorOf, actorSchema } from '../actor.ts';
import { codes } from '../generated/codes.ts';
import { allStations } from '../stations/store.ts';
import { evaluate, evaluationFields, LARGEST_TABLE } from './evaluate.ts';
import { deleteFile, readFile } from './files.ts';
import { readForm } from './form.ts';
import { findVersion, Version, type VersionDocument } from './model.ts';
import { evaluationSchema } from './scores.ts';
import { addVersion, uploadFields } from './upload.ts';

export const versionParams = z.object({ key: z.string().max(100), version: z.coerce.number().int().min(1) });

const versionSchema = z
  .object({
    ...modelRefSchema.shape,
    ...modelSpecSchema.shape,
    id: z.string(),
    name: z.string(),
    note: z.string().optional(),
    signature: signatureSchema,
    sha256: z.string(),
    size: z.number(),
    uploadedBy: actorSchema,
    uploadedAt: z.date(),
    evaluation: evaluationSchema.optional(),
    /** The keys of the stations that it is deployed to. */
    stations: z.array(z.string()),
  })
  .meta({ id: 'ModelVersion' });

async function versionViews(versions: VersionDocument[]): Promise<z.infer<typeof versionSchema>[]> {
  const stations = await allStations(0);
  return versions.map((version) => {
    const holders = stations.filter(({ deployments }) => deployments.some((one) => isSameModel(one, version)));
    return { ...version, ...version.spec, id: version._id, stations: holders.map(({ _id }) => _id) };
  });
}

const viewOfVersion = async (version: VersionDocument) =>
  (await versionViews([version]))[0] as z.infer<typeof versionSchema>;

export async function modelRoutes(api: Api): Promise<void> {
  await api.register(multipart);
  const reader = { permission: codes.models };
  const params = versionParams;

  api.get(
    '/models',
    {
      config: reader,
      schema: {
        summary: 'List every version of every model',
        querystring: pageQuery.extend({ q: z.string().max(100).optional() }),
        response: { 200: listOf(versionSchema) },
      },
    },
    async ({ query: { q, ...page } }) => {
      const filter = { deleted: false, ...(q && { $or: [{ key: containing(q) }, { name: containing(q) }] }) };
      const versions = await Version.find(filter, null, pageRange(page)).sort('key -version').lean();
      return { items: await versionViews(versions), total: await Version.countDocuments(filter) };
    },
  );

  api.post(
    '/models',
    {
      config: { permission: codes.modelsUpload },
      schema: {
        summary: "Upload an ONNX file as a model's next version",
        description:
          'multipart/form-data: file, key, inputs, labels, and optionally name, note, passLabels and threshold.',
        response: { 201: versionSchema },
      },
    },
    async (request, reply) => {
      const { file, fields } = await readForm(request, uploadFields, MODEL_LIMITS.bytes);
      return reply.code(201).send(await viewOfVersion(await addVersion(fields, file.bytes, actorOf(request))));
    },
  );

  api.get(
    '/models/:key/versions/:version',
    { config: reader, schema: { summary: 'A version', params, response: { 200: versionSchema } } },
    async (request) => viewOfVersion(await findVersion(request.params)),
  );

  api.get(
    '/models/:key/versions/:version/file',
    { config: reader, schema: { summary: "A version's ONNX file", params } },
    async (request, reply) => {
      const { key, version, file } = await findVersion(request.params);
      const bytes = await readFile(file);
      return reply
        .type('application/octet-stream')
        .header('content-disposition', attachment(`${key}-v${version}.onnx`))
        .send(bytes);
    },
  );

  api.post(
    '/models/:key/versions/:version/evaluation',
    {
      config: { permission: codes.modelsEvaluate },
      schema: {
        summary: 'Evaluate a version on a labelled table, beside the current one',
        description: 'multipart/form-data: file, and optionally labelColumn, against and encoding.',
        params,
        response: { 200: evaluationSchema },
      },
    },
    async (request) => {
      const version = await findVersion(request.params);
      const { file, fields } = await readForm(request, evaluationFields, LARGEST_TABLE);
      return evaluate(version, file, fields, actorOf(request));
    },
  );

  api.delete(
    '/models/:key/versions/:version',
    {
      config: { permission: codes.modelsDelete },
      schema: { summary: 'Delete a version that no station has deployed', params, response: { 204: z.undefined() } },
    },
    async (request, reply) => {
      const version = await findVersion(request.params);
      const holders = (await viewOfVersion(version)).stations.join(', ');
      if (holders) throw conflict('deployed', say(`It is deployed to ${holders}.`, `该版本已部署到 ${holders}。`));
      const { modifiedCount } = await Version.updateOne({ _id: version._id }, { deleted: true });
      if (modifiedCount > 0) await deleteFile(version.file);
      return reply.code(204).send();
    },
  );
}
