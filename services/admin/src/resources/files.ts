import { titleIn, type Resource, type ResourceNode } from '@orrery/access';
import { MAX_MENU_BYTES, readMenuBytes } from '@orrery/access/formats';
import { nameSchema, resourceSchema } from '@orrery/access/schema';
import { attachment, languageOf, parseInput, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { callerOf } from '../access/caller.ts';
import { freshPolicy } from '../access/policy.ts';
import { codes } from '../generated/codes.ts';
import { acceptFiles, refuseFile, uploadOf } from '../tables/upload.ts';
import { differenceSchema, importModules } from './import.ts';
import { modules } from './model.ts';

function asResource({ code: _c, secondCode: _s, path: _p, declared: _d, children, ...fields }: ResourceNode): Resource {
  return children.length > 0 ? { ...fields, children: children.map(asResource) } : fields;
}

export function menuFileRoutes(api: Api): void {
  acceptFiles(api);

  api.post(
    '/resources/import/file',
    {
      bodyLimit: MAX_MENU_BYTES,
      config: { permission: codes.systemResourceImport },
      schema: {
        summary: 'Import a menu file, sent as the body. With `dryRun`, only say what would change',
        querystring: z.object({
          module: nameSchema.optional(),
          encoding: z.string().max(40).optional(),
          dryRun: z.enum(['true', 'false']).optional(),
        }),
        response: {
          200: z.object({
            modules: z.array(differenceSchema.extend({ module: z.string() })),
            notes: z.array(z.string()),
          }),
        },
      },
    },
    async (request) => {
      const { dryRun, ...options } = request.query;
      const file = await readMenuBytes(uploadOf(request), options).catch(refuseFile);
      const checked = parseInput(z.array(resourceSchema).max(100), file.modules);
      return {
        modules: await importModules(callerOf(request), checked, dryRun === 'true'),
        notes: file.notes.map((note) => titleIn(note, languageOf(request))),
      };
    },
  );

  api.get(
    '/exports/resources',
    {
      config: { permission: codes.systemResourceExport },
      schema: {
        summary: 'Export one module, or all, as a menu file',
        querystring: z.object({ module: z.string().optional() }),
      },
    },
    async ({ query: { module } }, reply) => {
      const { trees } = await freshPolicy();
      const chosen = module ? [trees.get(module) ?? modules.absent(module)] : [...trees.values()];
      return reply
        .type('application/json')
        .header('content-disposition', attachment(`${module ?? 'menus'}.json`))
        .send(
          JSON.stringify(
            chosen.map(({ root }) => asResource(root)),
            null,
            2,
          ),
        );
    },
  );
}
