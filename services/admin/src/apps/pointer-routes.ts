import type { Api } from '@orrery/service-kit';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { revisionSchema } from '../records/keys.ts';
import { canaryOf, goingLive, movePointers, namedOrCanary, refuseUnknownRoles, rollingBack } from './pointers.ts';
import {
  appParams as params,
  percentSchema,
  pointersSchema,
  rolesSchema,
  versionSchema,
  withdrawAfterSchema,
} from './schemas.ts';

const config = { permission: codes.appsPublish };
const response = { 200: pointersSchema };
const target = z.object({ version: versionSchema.optional(), revision: revisionSchema });

export function pointerRoutes(api: Api): void {
  api.put(
    '/apps/:name/canary',
    {
      config,
      schema: {
        summary: 'Change who gets the canary, or make a kept release the canary',
        params,
        body: target.extend({
          percent: percentSchema.optional(),
          roles: rolesSchema.optional(),
          withdrawAfter: withdrawAfterSchema.optional(),
        }),
        response,
      },
    },
    async ({ identity, params: { name }, body: { version, revision, ...audience } }) => {
      await refuseUnknownRoles(audience.roles);
      return movePointers(name, { actor: identity.username, action: 'canary', revision }, (app) =>
        canaryOf(app, namedOrCanary(app, version), audience),
      );
    },
  );

  api.post(
    '/apps/:name/promote',
    {
      config,
      schema: { summary: 'Make the canary, or a kept release, live', params, body: target.nullish(), response },
    },
    ({ identity, params: { name }, body }) =>
      movePointers(name, { actor: identity.username, action: 'promote', revision: body?.revision }, (app) =>
        goingLive(app, namedOrCanary(app, body?.version)),
      ),
  );

  api.post(
    '/apps/:name/rollback',
    {
      config,
      schema: {
        summary: 'End the canary or, if there is none, go back to the release that was live before',
        params,
        body: z.object({ revision: revisionSchema }).nullish(),
        response,
      },
    },
    ({ identity, params: { name }, body }) =>
      movePointers(name, { actor: identity.username, action: 'rollback', revision: body?.revision }, rollingBack),
  );
}
