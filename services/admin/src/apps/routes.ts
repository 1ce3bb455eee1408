import { nameSchema } from '@orrery/access/schema';
import { conflict, forbidden, listOf, pageOf, pageQuery, type Api } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { hashToken, newToken } from '../access/tokens.ts';
import { codes } from '../generated/codes.ts';
import { differenceSchema } from '../resources/import.ts';
import { badRelease, RELEASE_LIMITS, unpack } from './archive.ts';
import { apps } from './model.ts';
import { goingLive, inspect, storeRelease } from './publish.ts';
import { appNameSchema, versionSchema } from './schemas.ts';

const params = z.object({ name: z.string() });

const appSchema = z.object({
  name: z.string(),
  module: z.string(),
  serviceUrl: z.string().optional(),
  live: z.string().optional(),
});

/** A deploy token touches its own app only. Checked before the upload is read. */
async function refuseOtherApps({ identity, params }: FastifyRequest<{ Params: { name: string } }>): Promise<void> {
  if (identity.app !== undefined && identity.app !== params.name) {
    throw forbidden(`This token is for ${identity.app}, not for ${params.name}.`);
  }
}

export async function appRoutes(api: Api): Promise<void> {
  api.addContentTypeParser(
    ['application/gzip', 'application/octet-stream'],
    { parseAs: 'buffer' },
    (_request, body, done) => done(null, body),
  );

  api.get(
    '/apps',
    {
      config: { permission: codes.apps },
      schema: { summary: 'List apps', querystring: pageQuery, response: { 200: listOf(appSchema) } },
    },
    async ({ query }) =>
      pageOf(
        (await apps.all()).map((app) => ({ ...app, name: app._id })),
        query,
      ),
  );

  api.post(
    '/apps',
    {
      config: { permission: codes.appsCreate },
      schema: {
        summary: 'Register an app. Its tokens are shown only this once',
        body: z.object({
          name: appNameSchema,
          module: nameSchema.optional(),
          serviceUrl: z
            .url({ protocol: /^https?$/ })
            .max(500)
            .optional(),
        }),
        response: { 201: appSchema.extend({ deployToken: z.string(), serviceToken: z.string() }) },
      },
    },
    async ({ identity, body: { name, module = name.toUpperCase(), serviceUrl } }, reply) => {
      const owner = await apps.model.exists({ module, _id: { $ne: name } });
      if (owner) throw conflict('exists', `The module ${module} belongs to the app ${owner._id}.`);
      const [deployToken, serviceToken] = [newToken('deploy'), newToken('service')];
      const hashes = { deployTokenHash: hashToken(deployToken), serviceTokenHash: hashToken(serviceToken) };
      await apps.insert(identity.username, { _id: name, module, serviceUrl, earlier: [], ...hashes }, 'name');
      return reply.code(201).send({ name, module, serviceUrl, deployToken, serviceToken });
    },
  );

  api.post(
    '/apps/:name/releases',
    {
      bodyLimit: RELEASE_LIMITS.archiveBytes,
      onRequest: refuseOtherApps,
      config: { permission: codes.appsPublish },
      schema: {
        summary: "Publish a .tar.gz of an app's built folder, and make it live",
        params,
        querystring: z.object({ version: versionSchema.optional() }),
        response: { 201: z.object({ name: z.string(), version: z.string(), resources: differenceSchema }) },
      },
    },
    async ({ identity, params: { name }, query, body }, reply) => {
      const app = await apps.get(name);
      if (!Buffer.isBuffer(body)) throw badRelease('Send the release as application/gzip.');
      const files = await unpack(body);
      const version = query.version ?? inspect(files).manifest.version;
      const resources = await storeRelease(app, files, { version, publishedBy: identity.username, bundled: false });
      await apps.change(name, { actor: identity.username, action: 'publish' }, (current) =>
        goingLive(current, version),
      );
      return reply.code(201).send({ name, version, resources });
    },
  );
}
