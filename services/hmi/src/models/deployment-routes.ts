import { listOf, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { actorOf } from '../actor.ts';
import { codes } from '../generated/codes.ts';
import { stationParams } from '../stations/access.ts';
import { changeStation, findStation } from '../stations/store.ts';
import { stationSchema, stationViews, viewOfStation } from '../stations/view.ts';
import { deploy, rollBack, withdraw } from './deployments.ts';
import { findVersion, Version } from './model.ts';
import { versionParams } from './routes.ts';

const params = stationParams.extend({ model: z.string().max(100) });

export function deploymentRoutes(api: Api): void {
  const config = { permission: codes.modelsDeploy };

  api.post(
    '/models/:key/versions/:version/deployments',
    {
      config,
      schema: {
        summary: 'Deploy a version. Each station takes it up between runs',
        params: versionParams,
        body: z.object({ stations: z.array(z.string().max(100)).min(1).max(1000) }),
        response: { 200: listOf(stationSchema) },
      },
    },
    async (request) => {
      const version = await findVersion(request.params);
      const change: Parameters<typeof changeStation>[1] = (station, now) =>
        deploy(station, version, actorOf(request), now);
      const keys = [...new Set(request.body.stations)];
      // Tried on each first, so that one bad station leaves all unchanged.
      for (const key of keys) change(await findStation(key), new Date());
      const stations = await Promise.all(keys.map((key) => changeStation(key, change)));
      return { items: await stationViews(stations), total: stations.length };
    },
  );

  api.post(
    '/stations/:key/models/:model/rollback',
    { config, schema: { summary: 'Go back to the version deployed before', params, response: { 200: stationSchema } } },
    async (request) => {
      const { key, model } = request.params;
      const existing = await Version.distinct('version', { key: model, deleted: false });
      return viewOfStation(
        await changeStation(key, (station, now) => rollBack(station, model, existing, actorOf(request), now)),
      );
    },
  );

  api.delete(
    '/stations/:key/models/:model',
    { config, schema: { summary: 'Withdraw a model from a station', params, response: { 200: stationSchema } } },
    async ({ params: { key, model } }) =>
      viewOfStation(await changeStation(key, (station) => withdraw(station, model))),
  );
}
