import { can, scopeOf } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import type { QueryFilter } from 'mongoose';
import type { User } from './model.ts';

/** The departments whose people this request reaches, besides the caller; nothing if it reaches everyone. */
export function departmentsInReach(request: FastifyRequest): string[] | undefined {
  const { identity } = request;
  const held = [request.routeOptions.config.permission ?? []].flat().filter((code) => can(identity, code));
  const through = held.length > 0 ? held : [`${request.method} ${request.routeOptions.url}`];
  const scopes = through.map((code) => scopeOf(identity, code));
  return scopes.some(({ all }) => all) ? undefined : scopes.flatMap((scope) => (scope.all ? [] : scope.departments));
}

export function peopleInReach(request: FastifyRequest): QueryFilter<User> {
  const departments = departmentsInReach(request);
  return departments ? { $or: [{ _id: request.identity.username }, { department: { $in: departments } }] } : {};
}

export function isInReach(request: FastifyRequest, user: Pick<User, '_id' | 'department'>): boolean {
  const departments = departmentsInReach(request);
  return !departments || user._id === request.identity.username || departments.some((key) => key === user.department);
}
