import multipart from '@fastify/multipart';
import {
  attachment,
  invalid,
  notFound,
  Problem,
  say,
  type Api,
  type Identity,
  type Permission,
} from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { READERS } from '../orders/routes.ts';
import { fileSchema, idParams } from '../orders/schemas.ts';
import { findOrder } from '../orders/store.ts';
import { maySee, viewerOf, visibleFiles } from '../orders/viewer.ts';
import { bucket, findFile, saveFile, type StoredFile } from './store.ts';

async function mayDownload(engine: Engine, identity: Identity, { _id, metadata }: StoredFile): Promise<boolean> {
  if (metadata.owner === identity.username) return true;
  const viewer = await viewerOf(engine, identity);
  for (const id of metadata.orders) {
    const order = await findOrder(id);
    const process = order && (await engine.versions.get(order.process));
    if (
      process &&
      maySee(viewer, order, process) &&
      visibleFiles(viewer, order, process).some((file) => _id.equals(file.id))
    )
      return true;
  }
  return false;
}

function unreadable(error: unknown): never {
  if (error instanceof Problem || (error instanceof Error && error.name.startsWith('Mongo'))) throw error;
  throw new Problem(400, 'malformed', say('The upload is cut off or malformed.', '上传的内容不完整或格式有误。'));
}

/** A route that takes one file. `ownerOf` may refuse before any of it is stored. */
export async function uploadRoute(
  api: Api,
  engine: Engine,
  path: string,
  permission: Permission,
  ownerOf: (request: FastifyRequest) => string | Promise<string>,
): Promise<void> {
  const limitMb = engine.context.settings.ORRERY_FILE_LIMIT_MB;

  await api.register(async (scope: Api) => {
    // One byte more than the limit gets through, so that a file over it is refused rather than cut short.
    await scope.register(multipart, {
      limits: { files: 1, fields: 10, fileSize: Math.floor(limitMb * 1024 * 1024) + 1 },
    });
    scope.post(
      path,
      {
        config: { permission },
        schema: {
          summary: 'Upload one file as multipart/form-data, to name by its id in a field or a comment',
          response: { 201: fileSchema },
        },
      },
      async (request, reply) => {
        const owner = await ownerOf(request);
        const part = request.isMultipart() ? await request.file().catch(unreadable) : undefined;
        if (!part)
          throw invalid(
            'file',
            say('Send one file as multipart/form-data.', '请以 multipart/form-data 上传一个文件。'),
          );
        const file = await saveFile(owner, part.filename ?? '', part.file, limitMb).catch((error: unknown) => {
          // The rest is read and dropped: a client that is still sending would not hear the refusal otherwise.
          request.raw.unpipe().resume();
          return unreadable(error);
        });
        return reply.code(201).send(file);
      },
    );
  });
}

export async function fileRoutes(api: Api, engine: Engine): Promise<void> {
  await uploadRoute(api, engine, '/files', [codes.newSubmit, codes.order], ({ identity }) => identity.username);

  api.get(
    '/files/:id',
    { config: { permission: [...READERS, codes.new] }, schema: { summary: 'Download a file', params: idParams } },
    async ({ params, identity }, reply) => {
      const file = await findFile(params.id);
      if (!file || !(await mayDownload(engine, identity, file)))
        throw notFound(say('There is no such file, or it is not yours to see.', '该文件不存在，或您无权查看。'));
      reply.headers({
        'content-type': file.metadata.type,
        'content-length': file.length,
        'content-disposition': attachment(file.filename),
        'x-content-type-options': 'nosniff',
      });
      return reply.send(bucket().openDownloadStream(file._id));
    },
  );
}
