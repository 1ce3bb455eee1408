import { containing, listOf, pageOf, pageQuery, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { callerOf } from '../access/caller.ts';
import { freshPolicy } from '../access/policy.ts';
import { codes } from '../generated/codes.ts';
import { keyParams as params, sortSchema } from '../records/keys.ts';
import { formatQuery, sendTable } from '../tables/download.ts';
import { createRole, deleteRole, editRole, setGrants } from './manage.ts';
import { roles, type Role } from './model.ts';
import { newRoleSchema, roleEditSchema, roleGrantsSchema, roleSchema, showRole } from './schemas.ts';

const roleQuery = pageQuery.extend({ q: z.string().trim().max(100).default(''), sort: sortSchema('key', 'name') });

const show = async (role: Role) => showRole(await freshPolicy(), role);

async function listRoles({ q, sort, ...page }: z.infer<typeof roleQuery>) {
  const policy = await freshPolicy();
  const found = [...policy.roles.values()].filter(({ _id, name }) => containing(q).test(`${_id} ${name}`));
  const field = sort?.endsWith('name') ? 'name' : '_id';
  if (sort) found.sort((a, b) => a[field].localeCompare(b[field]) * (sort.startsWith('-') ? -1 : 1));
  const { items, total } = pageOf(found, page);
  return { items: await Promise.all(items.map((role) => showRole(policy, role))), total };
}

export function roleRoutes(api: Api): void {
  api.get(
    '/exports/roles',
    {
      config: { permission: codes.systemRoleExport },
      schema: { summary: 'Export all roles', querystring: formatQuery },
    },
    async ({ query }, reply) => {
      const { items } = await listRoles({ q: '', page: 1, pageSize: Number.MAX_SAFE_INTEGER });
      return sendTable(reply, 'roles', query.format, items, {
        key: (role) => role.key,
        name: (role) => role.name,
        description: (role) => role.description,
        members: (role) => role.members,
        'data scope': (role) => role.dataScope,
        expires: (role) => role.expiresAt,
        grants: (role) => [...role.grants, ...role.fromResources].join(', '),
        routes: (role) => role.routes.join(', '),
      });
    },
  );

  api.get(
    '/roles',
    {
      config: { permission: codes.systemRole },
      schema: { summary: 'List roles', querystring: roleQuery, response: { 200: listOf(roleSchema) } },
    },
    ({ query }) => listRoles(query),
  );

  api.post(
    '/roles',
    {
      config: { permission: codes.systemRoleCreate },
      schema: { summary: 'Create a role', body: newRoleSchema, response: { 201: roleSchema } },
    },
    async (request, reply) => reply.code(201).send(await show(await createRole(callerOf(request), request.body))),
  );

  api.get(
    '/roles/:key',
    {
      config: { permission: codes.systemRole },
      schema: { summary: 'Read a role', params, response: { 200: roleSchema } },
    },
    async (request) => show(await roles.get(request.params.key)),
  );

  api.patch(
    '/roles/:key',
    {
      config: { permission: codes.systemRoleEdit },
      schema: { summary: 'Edit a role', params, body: roleEditSchema, response: { 200: roleSchema } },
    },
    async (request) => show(await editRole(callerOf(request), request.params.key, request.body)),
  );

  api.put(
    '/roles/:key/grants',
    {
      config: { permission: codes.systemRoleSetMenu },
      schema: { summary: "Set a role's grants", params, body: roleGrantsSchema, response: { 200: roleSchema } },
    },
    async (request) => show(await setGrants(callerOf(request), request.params.key, request.body)),
  );

  api.delete(
    '/roles/:key',
    {
      config: { permission: codes.systemRoleDelete },
      schema: { summary: 'Delete a role that nobody has', params, response: { 204: z.undefined() } },
    },
    async (request, reply) => {
      await deleteRole(callerOf(request), request.params.key);
      return reply.code(204).send(undefined);
    },
  );
}
