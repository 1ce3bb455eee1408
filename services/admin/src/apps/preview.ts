import { accessTo, EMPTY_OVERLAY } from '@orrery/access';
import { moduleFaults, resourceNodeSchema, resourceSchema } from '@orrery/access/schema';
import { conflict, invalid, say, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { bundlesOf, holderOf } from '../access/holdings.ts';
import { currentPolicy } from '../access/policy.ts';
import { codes } from '../generated/codes.ts';
import { treeOf } from '../resources/change.ts';
import type { AdminSettings } from '../settings.ts';
import { apps } from './model.ts';
import { appParams as params } from './schemas.ts';

/** For a developer's own dev server. Nothing is stored, so no other browser is affected and no service allows more. */
export function previewRoutes(api: Api, settings: AdminSettings): void {
  api.post(
    '/apps/:name/preview',
    {
      config: { permission: codes.appsDevelop },
      schema: {
        summary: 'What the caller would see of an unpublished resources.json',
        params,
        body: z.object({ resources: resourceSchema }),
        response: { 200: z.object({ resources: resourceNodeSchema.optional(), permissions: z.array(z.string()) }) },
      },
    },
    async ({ identity, params: { name }, body: { resources: declared } }) => {
      if (!settings.ORRERY_ALLOW_DEVELOPMENT) {
        const detail = say(
          'This portal does not allow development. Its operator can set ORRERY_ALLOW_DEVELOPMENT=true.',
          '此门户未开放开发调试，需由运维人员设置 ORRERY_ALLOW_DEVELOPMENT=true。',
        );
        throw conflict('development-off', detail);
      }
      const { module } = await apps.get(name);
      const [fault] = declared.name === module ? moduleFaults(declared) : [`The module of ${name} is ${module}.`];
      if (fault) throw invalid('resources', fault);

      const policy = await currentPolicy();
      const overlay = policy.modules.get(module)?.live.layers.overlay ?? EMPTY_OVERLAY;
      return accessTo(treeOf({ module, declared, overlay }), holderOf(bundlesOf(policy, identity.roles)));
    },
  );
}
