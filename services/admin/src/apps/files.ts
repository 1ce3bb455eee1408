import { notFound, type Api } from '@orrery/service-kit';
import { LRUCache } from 'lru-cache';
import mime from 'mime';
import { z } from 'zod';
import { readPart } from './blobs.ts';
import { releaseId, Releases, type Release, type StoredFile } from './model.ts';

const listings = new LRUCache<string, { blob: Release['blob']; files: Map<string, StoredFile> }>({
  max: 200,
  ttl: 60_000,
  fetchMethod: async (id) => {
    const release = await Releases.findById(id, 'blob files').lean();
    return release ? { blob: release.blob, files: new Map(release.files.map((file) => [file.path, file])) } : undefined;
  },
});

const contents = new LRUCache<string, Buffer>({
  maxSize: 16 * 1024 * 1024,
  sizeCalculation: ({ length }) => length + 1,
});

function accepts(header: string | undefined, encoding: string): boolean {
  return new RegExp(`(^|,)\\s*${encoding}\\s*(,|$|;\\s*q=(?!0(\\.0*)?\\s*(,|$)))`).test(header ?? '');
}

/** Serves releases. They need no sign-in: public pages use them, and proxies may cache them. */
export function releaseFileRoutes(root: Api): void {
  root.get(
    '/apps/:app/:version/*',
    {
      config: { permission: 'public' },
      schema: { params: z.object({ app: z.string(), version: z.string(), '*': z.string() }) },
    },
    async ({ params, headers }, reply) => {
      const listing = await listings.fetch(releaseId(params.app, params.version));
      const file = listing?.files.get(params['*']);
      if (!listing || !file) throw notFound('No release has that file.');

      const encoding = (['br', 'gzip'] as const).find(
        (name) => file.parts[name] && accepts(headers['accept-encoding'], name),
      );
      const part = (encoding && file.parts[encoding]) ?? file.parts.identity;
      const key = `${listing.blob.toHexString()} ${part.join()}`;
      const content = contents.get(key) ?? (await readPart(listing.blob, part));
      contents.set(key, content);

      const type = mime.getType(file.path) ?? 'application/octet-stream';
      if (encoding) reply.header('content-encoding', encoding);
      return reply
        .type(type.startsWith('text/') ? `${type}; charset=utf-8` : type)
        .header('cache-control', 'public, max-age=31536000, immutable')
        .header('vary', 'accept-encoding')
        .send(content);
    },
  );
}
