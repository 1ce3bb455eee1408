import { randomUUID } from 'node:crypto';
import { conflict, listOf, pageQuery, pageRange, say, type Api } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { actorOf, actorSchema } from '../actor.ts';
import { codes } from '../generated/codes.ts';
import { stationParams as params } from '../stations/access.ts';
import { changeStation, findStation, stationNames } from '../stations/store.ts';
import { stationSchema, viewOfStation } from '../stations/view.ts';
import { addToLog } from './log.ts';
import { Log, LOG_KINDS, Repair, type LogEntry } from './model.ts';
import { planRoutes } from './plan-routes.ts';
import { repairSchema, repairView } from './repair-view.ts';

const text = z.string().trim().min(1).max(2000);
const querystring = pageQuery.extend({ station: z.string().max(100).optional() });
const placed = { id: z.string(), station: z.string(), stationName: z.string(), at: z.date() };

const entrySchema = z
  .object({
    ...placed,
    kind: z.enum(LOG_KINDS),
    by: actorSchema.optional(),
    text: z.string(),
    repair: repairSchema.optional(),
  })
  .meta({ id: 'LogEntry' });

const repairEntrySchema = z.object({ ...placed, title: z.string(), repair: repairSchema }).meta({ id: 'RepairEntry' });

function entryBy(request: FastifyRequest, station: string, kind: LogEntry['kind'], words: string): LogEntry {
  return { _id: randomUUID(), station, at: new Date(), kind, by: actorOf(request), text: words };
}

async function named<Item extends { _id: string; station: string }>(items: Item[]) {
  const names = await stationNames(items.map(({ station }) => station));
  return items.map((item) => ({ ...item, id: item._id, stationName: names.get(item.station) ?? item.station }));
}

export function maintenanceRoutes(api: Api): void {
  const reader = { permission: codes.maintenance };
  const locker = { permission: codes.maintenanceLock };
  planRoutes(api);

  api.get(
    '/maintenance/log',
    {
      config: reader,
      schema: { summary: 'The log, newest first', querystring, response: { 200: listOf(entrySchema) } },
    },
    async ({ query: { station, ...page } }) => {
      const filter = station ? { station } : {};
      const entries = await named(await Log.find(filter, null, pageRange(page)).sort('-at').lean());
      const items = entries.map((entry) => ({ ...entry, repair: entry.order && repairView(entry) }));
      return { items, total: await Log.countDocuments(filter) };
    },
  );

  api.post(
    '/maintenance/log',
    {
      config: { permission: codes.maintenanceLog },
      schema: {
        summary: 'Log work',
        body: z.object({ station: z.string().max(100), text }),
        response: { 201: entrySchema },
      },
    },
    async (request, reply) => {
      const station = await findStation(request.body.station);
      const entry = entryBy(request, station._id, 'work', request.body.text);
      await addToLog(entry);
      return reply.code(201).send({ ...entry, id: entry._id, stationName: station.name });
    },
  );

  api.get(
    '/maintenance/repairs',
    {
      config: reader,
      schema: { summary: 'Repair orders, newest first', querystring, response: { 200: listOf(repairEntrySchema) } },
    },
    async ({ query: { station, ...page } }) => {
      const filter = station ? { station } : {};
      const repairs = await named(await Repair.find(filter, null, pageRange(page)).sort('-createdAt').lean());
      const items = repairs.map((one) => ({
        ...one,
        at: one.createdAt,
        title: one.request.title,
        repair: repairView(one),
      }));
      return { items, total: await Repair.countDocuments(filter) };
    },
  );

  api.post(
    '/stations/:key/lock-out',
    {
      config: locker,
      schema: {
        summary: 'Lock a station out, which blocks Start and Continue',
        params,
        body: z.object({ reason: text.max(500) }),
        response: { 200: stationSchema },
      },
    },
    async (request) => {
      const { reason } = request.body;
      const entry = entryBy(request, request.params.key, 'lock-out', reason);
      const locked = await changeStation(entry.station, (station, at) => {
        const holder = station.lockOut?.by.name;
        if (holder)
          throw conflict('locked-out', say(`${holder} has already locked it out.`, `${holder} 已锁定该工位。`));
        return { ...station, lockOut: { by: actorOf(request), at, reason }, pending: { run: false, log: [entry] } };
      });
      return viewOfStation(locked);
    },
  );

  api.delete(
    '/stations/:key/lock-out',
    { config: locker, schema: { summary: 'Release a lock-out', params, response: { 200: stationSchema } } },
    async (request) => {
      const released = await changeStation(request.params.key, (station) => {
        if (!station.lockOut) return station;
        const entry = entryBy(request, station._id, 'release', station.lockOut.reason);
        return { ...station, lockOut: undefined, pending: { run: false, log: [entry] } };
      });
      return viewOfStation(released);
    },
  );
}
