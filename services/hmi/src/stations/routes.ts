import { RUN_STATES, STATION_KEY } from '@orrery/inspection';
import { conflict, containing, isDuplicateKey, listOf, pageQuery, pageRange, say, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { changes } from '../changes.ts';
import { codes } from '../generated/codes.ts';
import { Plan } from '../maintenance/model.ts';
import type { Link } from '../mqtt/link.ts';
import { SEES_STATIONS, stationParams as params } from './access.ts';
import { hearStatus } from './confirm.ts';
import { Station } from './model.ts';
import { newPassword } from './password.ts';
import type { StationDocument } from './station.ts';
import { changeStation, findStation } from './store.ts';
import { stationSchema, stationViews, viewOfStation } from './view.ts';

const name = z.string().trim().min(1).max(100);
const detail = (most: number) => z.string().trim().max(most).nullish();
const details = z.object({
  name,
  location: detail(100),
  vendor: detail(100),
  serial: detail(100),
  description: detail(1000),
});
const key = z.string().regex(STATION_KEY, 'Use up to 64 letters, digits, "-" and "_".');

const credentialsSchema = z
  .object({ key: z.string(), mqtt: z.object({ url: z.string(), username: z.string(), password: z.string() }) })
  .meta({ id: 'StationCredentials' });

const listQuery = pageQuery.extend({
  q: z.string().max(100).optional(),
  state: z.enum([...RUN_STATES, 'offline']).optional(),
  /** Only those that have a model deployed. */
  deployed: z.stringbool().optional(),
});

/** `null` and the empty string clear a detail. */
function cleared(given: Partial<z.infer<typeof details>>): Partial<StationDocument> {
  return Object.fromEntries(Object.entries(given).map(([field, value]) => [field, value || undefined]));
}

async function createStation({ key, ...given }: z.infer<typeof details> & { key: string }, passwordHash: string) {
  const fresh = { revision: 0, deleted: false, online: false, state: 'idle', runningMs: 0 } as const;
  await Station.create({ _id: key, ...cleared(given), ...fresh, passwordHash, createdAt: new Date() }).catch(
    (error: unknown) => {
      if (!isDuplicateKey(error)) throw error;
      const message = say(
        `The key "${key}" is in use, or was by a deleted station.`,
        `编号“${key}”已被现有或已删除的工位使用。`,
      );
      throw conflict('key-taken', message, { errors: [{ path: 'key', message }] });
    },
  );
  changes.emit('station');
}

function retire(station: StationDocument, now: Date): StationDocument {
  if (station.online && (station.state !== 'idle' || station.command?.status === 'pending')) {
    throw conflict('run-open', say('End the run before deleting the station.', '请先结束运行，再删除工位。'));
  }
  const ended = hearStatus(station, { online: true, state: 'idle' }, now);
  return { ...hearStatus(ended, { online: false }, now), deleted: true, deployments: [] };
}

export function stationRoutes(api: Api, link: Link): void {
  const credentials = (key: string, password: string, host: string) => ({
    key,
    mqtt: { url: link.address(host), username: key, password },
  });

  api.get(
    '/stations',
    {
      config: { permission: SEES_STATIONS },
      schema: { summary: 'List stations', querystring: listQuery, response: { 200: listOf(stationSchema) } },
    },
    async ({ query: { q, state, deployed, ...page } }) => {
      const filter = {
        deleted: false,
        ...(deployed && { deployments: { $ne: [] } }),
        ...(q && { $or: ['_id', 'name', 'location', 'serial'].map((field) => ({ [field]: containing(q) })) }),
        ...(state && (state === 'offline' ? { online: false } : { online: true, state })),
      };
      const stations = await Station.find(filter, null, pageRange(page)).sort('_id').lean();
      return { items: await stationViews(stations), total: await Station.countDocuments(filter) };
    },
  );

  api.post(
    '/stations',
    {
      config: { permission: codes.equipmentCreate },
      schema: {
        summary: 'Add a station. Its password is shown only now',
        body: details.extend({ key }),
        response: { 201: credentialsSchema },
      },
    },
    async ({ body, hostname }, reply) => {
      const { password, passwordHash } = newPassword();
      await createStation(body, passwordHash);
      return reply.code(201).send(credentials(body.key, password, hostname));
    },
  );

  api.get(
    '/stations/:key',
    {
      config: { permission: SEES_STATIONS },
      schema: { summary: 'A station, as it last confirmed itself', params, response: { 200: stationSchema } },
    },
    async (request) => viewOfStation(await findStation(request.params.key)),
  );

  api.patch(
    '/stations/:key',
    {
      config: { permission: codes.equipmentEdit },
      schema: {
        summary: "Change a station's details",
        params,
        body: details.partial(),
        response: { 200: stationSchema },
      },
    },
    async ({ params: { key }, body }) =>
      viewOfStation(await changeStation(key, (station) => ({ ...station, ...cleared(body) }))),
  );

  api.post(
    '/stations/:key/password',
    {
      config: { permission: codes.equipmentPassword },
      schema: {
        summary: 'Give a station a new password, and disconnect it',
        params,
        response: { 200: credentialsSchema },
      },
    },
    async ({ params: { key }, hostname }) => {
      const { password, passwordHash } = newPassword();
      await changeStation(key, (station) => ({ ...station, passwordHash }));
      return credentials(key, password, hostname);
    },
  );

  api.delete(
    '/stations/:key',
    {
      config: { permission: codes.equipmentDelete },
      schema: {
        summary: 'Delete a station and its plans. Its history stays',
        params,
        response: { 204: z.undefined() },
      },
    },
    async ({ params: { key } }, reply) => {
      await changeStation(key, retire);
      await Plan.deleteMany({ station: key });
      return reply.code(204).send();
    },
  );
}
