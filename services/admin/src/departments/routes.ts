import { listOf, pageOf, pageQuery, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { callerOf } from '../access/caller.ts';
import { refuseWiderReach } from '../access/escalation.ts';
import { codes } from '../generated/codes.ts';
import {
  clearable,
  cleared,
  displayNameSchema,
  keyParams as params,
  keySchema,
  revisionSchema,
} from '../records/keys.ts';
import { createDepartment, deleteDepartment, editDepartment } from './manage.ts';
import { departments, type Department } from './model.ts';

const fields = z.object({
  name: displayNameSchema,
  parent: clearable(keySchema),
  leader: clearable(keySchema),
  hrbp: clearable(keySchema),
});

const departmentSchema = z
  .object({
    key: z.string(),
    name: z.string(),
    parent: z.string().optional(),
    leader: z.string().optional(),
    hrbp: z.string().optional(),
    revision: z.number(),
  })
  .meta({ id: 'Department' });

const show = (department: Department) => ({ ...department, key: department._id });

export function departmentRoutes(api: Api): void {
  api.get(
    '/departments',
    {
      config: { permission: codes.systemDepartment },
      schema: {
        summary: 'List departments: all of them, unless a page size is given',
        querystring: pageQuery.extend({ pageSize: pageQuery.shape.pageSize.unwrap().optional() }),
        response: { 200: listOf(departmentSchema) },
      },
    },
    async ({ query: { page, pageSize } }) => {
      const all = (await departments.all()).map(show);
      return pageOf(all, { page, pageSize: pageSize ?? all.length });
    },
  );

  api.post(
    '/departments',
    {
      config: { permission: codes.systemDepartmentCreate },
      schema: {
        summary: 'Create a department',
        body: fields.extend({ key: keySchema }),
        response: { 201: departmentSchema },
      },
    },
    async ({ identity, body: { key, ...body } }, reply) =>
      reply.code(201).send(show(await createDepartment(identity.username, { _id: key, ...cleared(body) }))),
  );

  api.patch(
    '/departments/:key',
    {
      config: { permission: codes.systemDepartmentEdit },
      schema: {
        summary: 'Edit or move a department',
        params,
        body: fields.partial().extend({ revision: revisionSchema }),
        response: { 200: departmentSchema },
      },
    },
    async (request) => {
      const { key } = request.params;
      const { revision, ...patch } = cleared(request.body);
      const { parent } = patch;
      if (parent && parent !== (await departments.get(key)).parent) {
        refuseWiderReach(callerOf(request), (reach) => reach.includes(parent) && !reach.includes(key));
      }
      return show(await editDepartment(key, { actor: request.identity.username, action: 'edit', revision }, patch));
    },
  );

  api.delete(
    '/departments/:key',
    {
      config: { permission: codes.systemDepartmentDelete },
      schema: { summary: 'Delete an empty department', params, response: { 204: z.undefined() } },
    },
    async ({ identity, params: { key } }, reply) => {
      await deleteDepartment(identity.username, key);
      return reply.code(204).send(undefined);
    },
  );
}
