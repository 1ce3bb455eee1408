import { containing, pageQuery, pageRange } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import type { QueryFilter } from 'mongoose';
import { z } from 'zod';
import { currentPolicy } from '../access/policy.ts';
import { withDescendants } from '../departments/model.ts';
import { sortSchema } from '../records/keys.ts';
import { users, type User } from './model.ts';
import { showUser, statusSchema } from './schemas.ts';
import { peopleInReach } from './visibility.ts';

export const userFilter = z.object({
  q: z
    .string()
    .trim()
    .max(100)
    .optional()
    .describe('Part of a username, name, e-mail address, phone or employee number'),
  status: statusSchema.optional(),
  role: z.string().optional(),
  post: z.string().optional(),
  department: z.string().optional().describe('With the departments below it'),
  sort: sortSchema('username', 'name', 'createdAt'),
});

export const userQuery = userFilter.extend(pageQuery.shape);

/** The people whom a filter and the caller's data scope leave, and their order. */
export async function selectUsers(request: FastifyRequest, query: z.infer<typeof userFilter>) {
  const { q, status, role, post, department, sort = 'username' } = query;
  const conditions: QueryFilter<User>[] = [{ deleted: false }, peopleInReach(request)];
  if (q)
    conditions.push({
      $or: ['_id', 'name', 'email', 'phone', 'employeeNumber'].map((field) => ({ [field]: containing(q) })),
    });
  if (status) conditions.push({ status });
  if (role) conditions.push({ roles: role });
  if (post) conditions.push({ post });
  if (department) {
    conditions.push({ department: { $in: withDescendants(department, (await currentPolicy()).departments.values()) } });
  }

  const direction = sort.startsWith('-') ? -1 : 1;
  const field = sort.replace('-', '').replace('username', 'folded');
  const order = field === 'folded' ? { folded: direction } : { [field]: direction, _id: direction };
  return { filter: { $and: conditions }, order };
}

export async function listUsers(request: FastifyRequest, query: z.infer<typeof userQuery>) {
  const { filter, order } = await selectUsers(request, query);
  const [found, total] = await Promise.all([
    users.model.find(filter, null, { ...pageRange(query), sort: order }).lean(),
    users.model.countDocuments(filter),
  ]);
  return { items: found.map(showUser), total };
}
