import { Problem, say, type Api } from '@orrery/service-kit';
import { FileError } from '@orrery/tables';
import type { FastifyRequest } from 'fastify';

/** Lets this scope's routes take a file as the whole body, whatever type it is labelled with. JSON stays JSON. */
export function acceptFiles(api: Api): void {
  api.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
}

export function uploadOf({ body }: FastifyRequest): Buffer {
  if (Buffer.isBuffer(body) && body.length > 0) return body;
  throw new Problem(
    400,
    'malformed',
    say('Send a file, as application/octet-stream.', '请以 application/octet-stream 发送文件。'),
  );
}

/** Answers a fault in a user's file with its cause. The code `encoding` asks for the file's encoding. */
export function refuseFile(error: unknown): never {
  if (!(error instanceof FileError)) throw error;
  throw new Problem(error.code === 'too-large' ? 413 : 400, error.code, error.detail, { line: error.line });
}
