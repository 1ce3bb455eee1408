import { RELEASE_LIMITS } from '@orrery/access';
import { titleSchema } from '@orrery/access/schema';
import { listOf, pageQuery, pageRange, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { differenceSchema } from '../resources/import.ts';
import { badRelease, unpack } from './archive.ts';
import { publishAddress } from './hosted.ts';
import { apps, Releases, type App, type Release } from './model.ts';
import { inspect, publish } from './publish.ts';
import {
  appParams as params,
  hostedSchema,
  percentSchema,
  pointersSchema,
  rolesSchema,
  versionSchema,
  withdrawAfterSchema,
} from './schemas.ts';

const releaseSchema = z
  .object({
    version: z.string(),
    state: z.enum(['live', 'canary', 'kept', 'pruned']),
    publishedBy: z.string(),
    publishedAt: z.date(),
    bundled: z.boolean(),
    hosted: hostedSchema.optional(),
  })
  .meta({ id: 'Release' });

const published = {
  201: pointersSchema.extend({ name: z.string(), version: z.string(), resources: differenceSchema }),
};

const inQuery = (schema: z.ZodNumber) =>
  z.string().regex(/^\d+$/, 'Use a whole number.').transform(Number).pipe(schema);

const publishQuery = z.object({
  version: versionSchema.optional(),
  canary: inQuery(percentSchema).optional().describe('The percentage of users who get it as a canary'),
  canaryRoles: z
    .string()
    .transform((list) => list.split(','))
    .pipe(rolesSchema)
    .optional()
    .describe('Roles whose holders get it as a canary, separated by commas'),
  withdrawAfter: inQuery(withdrawAfterSchema).optional(),
});

function stateOf({ live, canary }: App, { version, pruned }: Pick<Release, 'version' | 'pruned'>) {
  if (version === live) return 'live';
  if (version === canary?.version) return 'canary';
  return pruned ? 'pruned' : 'kept';
}

export function releaseRoutes(api: Api): void {
  api.addContentTypeParser(
    ['application/gzip', 'application/octet-stream'],
    { parseAs: 'buffer' },
    (_request, body, done) => done(null, body),
  );

  api.get(
    '/apps/:name/releases',
    {
      config: { permission: [codes.apps, codes.appsPublish] },
      schema: {
        summary: "List an app's releases, newest first",
        params,
        querystring: pageQuery,
        response: { 200: listOf(releaseSchema) },
      },
    },
    async ({ params: { name }, query }) => {
      const app = await apps.get(name);
      const options = { ...pageRange(query), sort: { publishedAt: -1 } };
      const releases = await Releases.find({ app: name }, '-files -resources -manifest', options).lean();
      return {
        items: releases.map((release) => ({ ...release, state: stateOf(app, release) }) as const),
        total: await Releases.countDocuments({ app: name }),
      };
    },
  );

  api.post(
    '/apps/:name/releases',
    {
      bodyLimit: RELEASE_LIMITS.archiveBytes,
      config: { permission: codes.appsPublish },
      schema: {
        summary: "Publish a .tar.gz of an app's built folder, and make it live or the canary",
        params,
        querystring: publishQuery,
        response: published,
      },
    },
    async ({ identity, params: { name }, query, body }, reply) => {
      const app = await apps.get(name);
      if (!Buffer.isBuffer(body)) throw badRelease('Send the release as application/gzip.');
      const content = inspect(await unpack(body));
      const { version = content.manifest.version, canary: percent, canaryRoles: roles, withdrawAfter } = query;
      const audience = percent !== undefined || roles ? { percent, roles, withdrawAfter } : undefined;
      return reply.code(201).send(await publish(identity.username, app, content, version, audience));
    },
  );

  api.post(
    '/apps/:name/addresses',
    {
      config: { permission: codes.appsPublish },
      schema: {
        summary: 'Publish the address of an existing qiankun app, or of a page for a frame, and make it live',
        params,
        body: hostedSchema.extend({ title: titleSchema.optional() }),
        response: published,
      },
    },
    async ({ identity, params: { name }, body: { title, ...hosted } }, reply) =>
      reply.code(201).send(await publishAddress(identity.username, await apps.get(name), hosted, title)),
  );
}
