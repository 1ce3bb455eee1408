import { listOf, notFound, pageQuery, pageRange, type Api } from '@orrery/service-kit';
import { model, Schema } from 'mongoose';
import { z } from 'zod';
import { holdingsOf } from '../access/holdings.ts';
import { freshPolicy } from '../access/policy.ts';
import { codes } from '../generated/codes.ts';
import type { Patch } from '../records/store.ts';
import { apps, releaseId, Releases, type App } from './model.ts';
import { movePointers } from './pointers.ts';
import { appParams as params, versionSchema } from './schemas.ts';

const KEPT_SECONDS = 30 * 86_400;

const cutTo = (length: number) => z.string().transform((text) => text.slice(0, length));

const loadErrorSchema = z
  .object({
    version: z.string(),
    username: z.string(),
    page: z.string(),
    message: z.string(),
    count: z.number(),
    at: z.date(),
  })
  .meta({ id: 'LoadError' });

/** One for each user and release, holding the latest, so that no browser can fill the collection. */
const LoadErrors = model(
  'LoadError',
  new Schema<z.infer<typeof loadErrorSchema> & { _id: string; app: string }>(
    {
      _id: String,
      app: String,
      version: String,
      username: String,
      page: String,
      message: String,
      count: Number,
      at: Date,
    },
    { versionKey: false },
  )
    .index({ app: 1, at: -1 })
    .index({ at: 1 }, { expireAfterSeconds: KEPT_SECONDS }),
);

/** Takes one user off the canary, and withdraws it if they are one too many. */
function failingFor({ canary }: App, version: string, username: string): Patch<App> {
  if (canary?.version !== version || canary.failedFor.includes(username)) return {};
  const failedFor = [...canary.failedFor, username];
  if (failedFor.length < canary.withdrawAfter) return { canary: { ...canary, failedFor } };
  return { canary: undefined, withdrawn: { version, users: failedFor.length, at: new Date() } };
}

export function loadErrorRoutes(api: Api): void {
  api.post(
    '/apps/:name/load-errors',
    {
      config: { permission: 'signed-in' },
      schema: {
        summary: 'Report that a page failed to load or mount. If it is a canary, the caller gets the live release',
        params,
        body: z.object({ version: versionSchema, page: cutTo(300), message: cutTo(1000) }),
        response: { 204: z.undefined() },
      },
    },
    async ({ identity, params: { name }, body }, reply) => {
      const { username } = identity;
      const release = releaseId(name, body.version);
      const own = holdingsOf(await freshPolicy(), identity).apps.find((app) => app.name === name);
      if (!own || !(await Releases.exists({ _id: release }))) throw notFound('You have no such release.');

      const latest = { ...body, app: name, username, at: new Date() };
      await LoadErrors.updateOne(
        { _id: `${release} ${username}` },
        { $set: latest, $inc: { count: 1 } },
        { upsert: true },
      );
      // Only those who were given the canary count against it.
      if (own.canary && own.version === body.version) {
        await movePointers(name, { actor: username, action: 'canary-failed' }, (app) =>
          failingFor(app, body.version, username),
        );
      }
      return reply.code(204).send(undefined);
    },
  );

  api.get(
    '/apps/:name/load-errors',
    {
      config: { permission: [codes.apps, codes.appsPublish] },
      schema: {
        summary: "List the last 30 days' load errors, newest first",
        params,
        querystring: pageQuery,
        response: { 200: listOf(loadErrorSchema) },
      },
    },
    async ({ params: { name }, query }) => {
      const filter = { app: (await apps.get(name))._id };
      return {
        items: await LoadErrors.find(filter, null, { ...pageRange(query), sort: { at: -1 } }).lean(),
        total: await LoadErrors.countDocuments(filter),
      };
    },
  );
}
