import { randomUUID } from 'node:crypto';
import { addNode, arrangeNodes, editNode, removeNode, ROOT_ID } from '@orrery/access';
import { resourceFieldsSchema, resourceNodeSchema, resourceSchema } from '@orrery/access/schema';
import { listOf, notFound, say, type Api } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { callerOf } from '../access/caller.ts';
import { freshPolicy, type PolicyModule } from '../access/policy.ts';
import { codes } from '../generated/codes.ts';
import { revisionSchema } from '../records/keys.ts';
import { changeModule, type Edit } from './change.ts';
import { differenceSchema, importModules } from './import.ts';
import { modules } from './model.ts';

const IMPORT_LIMIT = 4 * 1024 * 1024;

const moduleSchema = z
  .object({
    module: z.string(),
    revision: z.number(),
    app: z.string().optional(),
    views: z.array(z.string()).describe("The `componentPath`s that the app's live release has"),
    tree: resourceNodeSchema,
  })
  .meta({ id: 'Module' });

const nodeFields = resourceFieldsSchema.omit({ id: true, type: true, public: true });
const parentId = z.string().describe("A node's id, or the module's own");
const nodeEdit = z.object(
  Object.fromEntries(Object.entries(nodeFields.shape).map(([field, schema]) => [field, schema.nullish()])) as {
    [Field in keyof typeof nodeFields.shape]: z.ZodOptional<z.ZodNullable<(typeof nodeFields.shape)[Field]>>;
  },
);

const moduleParams = z.object({ module: z.string() });
const nodeParams = moduleParams.extend({ id: z.string() });

function show({ app, revision, live }: PolicyModule): z.infer<typeof moduleSchema> {
  const views = Object.keys(live.entry?.views ?? {});
  return { module: live.layers.module, revision, app: app?._id, views, tree: live.tree.root };
}

/** Runs an edit on an existing module. `idOf` checks a node's id, and turns the module's own into `ROOT_ID`. */
async function apply(
  request: FastifyRequest,
  module: string,
  change: { action: string; revision?: number },
  editWith: (idOf: (id: string) => string) => Edit,
): Promise<void> {
  const { tree } = (await freshPolicy()).modules.get(module)?.live ?? modules.absent(module);
  const idOf = (id: string) => {
    if (tree.byId.has(id)) return id;
    if (id === tree.root.id) return ROOT_ID;
    throw notFound(say(`${module} has no node "${id}".`, `${module} 中没有节点“${id}”。`));
  };
  await changeModule(callerOf(request), module, change, editWith(idOf));
}

const read = async (module: string) => show((await freshPolicy()).modules.get(module) ?? modules.absent(module));

export function resourceRoutes(api: Api): void {
  api.get(
    '/resources',
    {
      config: { permission: [codes.systemResource, codes.systemRole, codes.systemToken, codes.auditAccess] },
      schema: { summary: "Every module's whole tree", response: { 200: listOf(moduleSchema) } },
    },
    async () => {
      const items = [...(await freshPolicy()).modules.values()].map(show);
      return { items: items.sort((a, b) => (a.tree.sort ?? 0) - (b.tree.sort ?? 0)), total: items.length };
    },
  );

  api.post(
    '/resources/import',
    {
      bodyLimit: IMPORT_LIMIT,
      config: { permission: codes.systemResourceImport },
      schema: {
        summary: 'Merge modules into the overlays, or with `dryRun` only say what would change',
        body: z.object({ modules: z.array(resourceSchema).min(1).max(100), dryRun: z.boolean().default(false) }),
        response: { 200: z.object({ modules: z.array(differenceSchema.extend({ module: z.string() })) }) },
      },
    },
    async (request) => ({ modules: await importModules(callerOf(request), request.body.modules, request.body.dryRun) }),
  );

  api.post(
    '/resources/:module/nodes',
    {
      config: { permission: codes.systemResourceCreate },
      schema: {
        summary: 'Add a folder, a page or a button',
        params: moduleParams,
        body: nodeFields.extend({ type: z.enum(['MN', 'BT']), parentId: parentId.default(ROOT_ID) }),
        response: { 201: moduleSchema.extend({ id: z.string() }) },
      },
    },
    async (request, reply) => {
      const { params, body } = request;
      const id = randomUUID();
      await apply(
        request,
        params.module,
        { action: 'add-node' },
        (idOf) => (layers) => addNode(layers, { ...body, id, parentId: idOf(body.parentId) }),
      );
      return reply.code(201).send({ ...(await read(params.module)), id });
    },
  );

  api.patch(
    '/resources/:module/nodes/:id',
    {
      config: { permission: codes.systemResourceEdit },
      schema: {
        summary: "Edit or move a node. `null` clears a field, or brings back a declared node's own value",
        params: nodeParams,
        body: nodeEdit.extend({ parentId: parentId.nullish(), revision: revisionSchema }),
        response: { 200: moduleSchema },
      },
    },
    async (request) => {
      const { module, id } = request.params;
      const { revision, ...patch } = request.body;
      await apply(
        request,
        module,
        { action: 'edit-node', revision },
        (idOf) => (layers) =>
          editNode(layers, idOf(id), { ...patch, parentId: patch.parentId && idOf(patch.parentId) }),
      );
      return read(module);
    },
  );

  api.put(
    '/resources/:module/order',
    {
      config: { permission: codes.systemResourceEdit },
      schema: {
        summary: 'Put nodes under a parent, in this order',
        params: moduleParams,
        body: z.object({ parentId, ids: z.array(z.string()).max(1000), revision: revisionSchema }),
        response: { 200: moduleSchema },
      },
    },
    async (request) => {
      const { params, body } = request;
      await apply(
        request,
        params.module,
        { action: 'reorder', revision: body.revision },
        (idOf) => (layers) => arrangeNodes(layers, idOf(body.parentId), body.ids.map(idOf)),
      );
      return read(params.module);
    },
  );

  api.delete(
    '/resources/:module/nodes/:id',
    {
      config: { permission: codes.systemResourceDelete },
      schema: {
        summary: 'Delete an added node, or a module that has no app, with all below it',
        params: nodeParams,
        response: { 204: z.undefined() },
      },
    },
    async (request, reply) => {
      const { module, id } = request.params;
      await apply(request, module, { action: 'delete-node' }, (idOf) => (layers) => removeNode(layers, idOf(id)));
      return reply.code(204).send(undefined);
    },
  );
}
