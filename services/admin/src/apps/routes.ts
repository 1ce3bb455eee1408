import { appNameSchema, nameSchema, titleSchema } from '@orrery/access/schema';
import { conflict, forbidden, listOf, pageOf, pageQuery, say, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { freshPolicy, type Policy } from '../access/policy.ts';
import { hashToken, newToken } from '../access/tokens.ts';
import { codes } from '../generated/codes.ts';
import { clearable, cleared, revisionSchema } from '../records/keys.ts';
import type { AdminSettings } from '../settings.ts';
import { healthOf, healthSchema, serviceUrlOf } from './health.ts';
import { publishAddress } from './hosted.ts';
import { loadErrorRoutes } from './load-errors.ts';
import { apps, type App } from './model.ts';
import { pointerRoutes } from './pointer-routes.ts';
import { previewRoutes } from './preview.ts';
import { releaseRoutes } from './release-routes.ts';
import { addressSchema, appParams as params, appSchema, hostedSchema } from './schemas.ts';

const tokenParams = params.extend({ kind: z.enum(['deploy', 'service']) });
const HASH_FIELDS = { deploy: 'deployTokenHash', service: 'serviceTokenHash' } as const;
const noContent = { 204: z.undefined() };

function refuseBundled(app: App): void {
  if (!app.bundledVersion) return;
  const detail = say(
    `${app._id} ships with the portal, and the operator runs its service.`,
    `${app._id} 是内置应用，其服务由运维人员配置。`,
  );
  throw conflict('bundled', detail);
}

export async function appRoutes(api: Api, settings: AdminSettings): Promise<void> {
  // A deploy token touches its own app only. This runs before an upload is read.
  api.addHook<{ Params: { name?: string } }>('onRequest', async ({ identity, params: { name } }) => {
    if (identity.app !== undefined && identity.app !== name) {
      throw forbidden(`This token is for ${identity.app}, not for ${name ?? 'other apps'}.`);
    }
  });

  function describe(policy: Policy, app: App): z.infer<typeof appSchema> {
    const { tree, entry } = policy.modules.get(app.module)?.live ?? {};
    return {
      ...app,
      name: app._id,
      title: tree?.root.declared ? tree.root.title : app._id,
      bundled: app.bundledVersion !== undefined,
      serviceUrl: serviceUrlOf(app, settings),
      hosted: entry?.hosted,
      previous: app.earlier.at(-1),
      tokens: { deploy: !!app.deployTokenHash, service: !!app.serviceTokenHash },
    };
  }

  async function describeNamed(name: string) {
    const policy = await freshPolicy();
    return describe(policy, policy.apps.get(name) ?? apps.absent(name));
  }

  api.get(
    '/apps',
    {
      config: { permission: codes.apps },
      schema: { summary: 'List apps', querystring: pageQuery, response: { 200: listOf(appSchema) } },
    },
    async ({ query }) => {
      const policy = await freshPolicy();
      const described = [...policy.apps.values()].map((app) => describe(policy, app));
      return pageOf(described, query);
    },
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
          serviceUrl: addressSchema.optional(),
          hosted: hostedSchema.extend({ title: titleSchema.optional() }).optional(),
        }),
        response: { 201: appSchema.extend({ deployToken: z.string(), serviceToken: z.string() }) },
      },
    },
    async ({ identity, body: { name, module = name.toUpperCase(), serviceUrl, hosted } }, reply) => {
      const owner = await apps.model.exists({ module, _id: { $ne: name } });
      if (owner) {
        const message = say(
          `The module ${module} belongs to the app ${owner._id}.`,
          `模块 ${module} 属于应用 ${owner._id}。`,
        );
        throw conflict('exists', message, { errors: [{ path: 'module', message }] });
      }
      const [deployToken, serviceToken] = [newToken('deploy'), newToken('service')];
      const hashes = { deployTokenHash: hashToken(deployToken), serviceTokenHash: hashToken(serviceToken) };
      const app = await apps.insert(
        identity.username,
        { _id: name, module, serviceUrl, earlier: [], ...hashes },
        'name',
      );
      if (hosted) await publishAddress(identity.username, app, { kind: hosted.kind, url: hosted.url }, hosted.title);
      return reply.code(201).send({ ...(await describeNamed(name)), deployToken, serviceToken });
    },
  );

  api.get(
    '/apps/:name',
    {
      config: { permission: [codes.apps, codes.appsPublish] },
      schema: { summary: 'One app, with what is live and its canary', params, response: { 200: appSchema } },
    },
    ({ params: { name } }) => describeNamed(name),
  );

  api.patch(
    '/apps/:name',
    {
      config: { permission: codes.appsEdit },
      schema: {
        summary: "Change the address of an app's service",
        params,
        body: z.object({ serviceUrl: clearable(addressSchema), revision: revisionSchema }),
        response: { 200: appSchema },
      },
    },
    async ({ identity, params: { name }, body: { revision, ...edit } }) => {
      await apps.change(name, { actor: identity.username, action: 'edit', revision }, (app) => {
        refuseBundled(app);
        return cleared(edit);
      });
      return describeNamed(name);
    },
  );

  api.delete(
    '/apps/:name',
    {
      config: { permission: codes.appsDelete },
      schema: { summary: 'Delete an app. Its name and module are never reused', params, response: noContent },
    },
    async ({ identity, params: { name } }, reply) => {
      await apps.change(name, { actor: identity.username, action: 'delete' }, (app) => {
        refuseBundled(app);
        return { deleted: true };
      });
      return reply.code(204).send(undefined);
    },
  );

  api.get(
    '/apps/:name/health',
    {
      config: { permission: codes.apps },
      schema: { summary: "Ask an app's service whether it is ready", params, response: { 200: healthSchema } },
    },
    async ({ params: { name } }) => healthOf(await apps.get(name), settings),
  );

  api.post(
    '/apps/:name/tokens/:kind',
    {
      config: { permission: codes.appsTokens },
      schema: {
        summary: 'Replace a token. The old one stops working, and the new one is shown only this once',
        params: tokenParams,
        response: { 201: z.object({ token: z.string() }) },
      },
    },
    async ({ identity, params: { name, kind } }, reply) => {
      const token = newToken(kind);
      await apps.change(name, { actor: identity.username, action: `replace-${kind}-token` }, (app) => {
        if (kind === 'service') refuseBundled(app);
        return { [HASH_FIELDS[kind]]: hashToken(token) };
      });
      return reply.code(201).send({ token });
    },
  );

  api.delete(
    '/apps/:name/tokens/:kind',
    {
      config: { permission: codes.appsTokens },
      schema: { summary: 'Revoke a token', params: tokenParams, response: noContent },
    },
    async ({ identity, params: { name, kind } }, reply) => {
      const change = { actor: identity.username, action: `revoke-${kind}-token` };
      await apps.change(name, change, () => ({ [HASH_FIELDS[kind]]: undefined }));
      return reply.code(204).send(undefined);
    },
  );

  releaseRoutes(api);
  pointerRoutes(api);
  loadErrorRoutes(api);
  previewRoutes(api, settings);
}
