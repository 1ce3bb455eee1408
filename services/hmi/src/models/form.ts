import { invalid, parseInput, Problem, say } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';

/** Room for the other fields and the boundaries. */
const FORM_OVERHEAD = 256 * 1024;

/** Reads a multipart form of one file, named `file`, and text fields. An empty field counts as absent. */
export async function readForm<Schema extends z.ZodType>(request: FastifyRequest, schema: Schema, fileSize: number) {
  const megabytes = fileSize / 1024 / 1024;
  const tooLarge = new Problem(
    413,
    'too-large',
    say(`The file is over ${megabytes} MB.`, `文件超过 ${megabytes} MB。`),
  );
  if (Number(request.headers['content-length']) > fileSize + FORM_OVERHEAD) throw tooLarge;
  if (!request.isMultipart()) throw invalid('file', say('Send multipart/form-data.', '请使用 multipart/form-data。'));

  const fields = new Map<string, unknown>();
  let file: { name: string; bytes: Buffer } | undefined;
  try {
    for await (const part of request.parts({ limits: { fileSize, files: 1, fields: 20, fieldSize: 64 * 1024 } })) {
      if (part.type === 'file') file = { name: part.filename.slice(0, 200), bytes: await part.toBuffer() };
      else if (part.value !== '') fields.set(part.fieldname, part.value);
    }
  } catch (error) {
    if ((error as { code?: string }).code === 'FST_REQ_FILE_TOO_LARGE') throw tooLarge;
    throw new Problem(400, 'malformed', `The form cannot be read: ${(error as Error).message}`);
  }
  if (!file?.bytes.length) throw invalid('file', say('Choose a file that is not empty.', '请选择非空文件。'));
  return { file, fields: parseInput(schema, Object.fromEntries(fields)) };
}
