import type { DirectoryChanges } from '@orrery/service-kit';
import { z } from 'zod';
import { departments } from '../departments/model.ts';
import { roles } from '../roles/model.ts';
import { users } from '../users/model.ts';

/** A write is stamped before it lands, by another instance's clock, so each answer goes back over the last moments. */
const OVERLAP_MS = 15_000;

/** A time, and the sum of the revisions of the records stamped since, as the caller has them. */
interface Cursor {
  since: number;
  sum: number;
}

export const cursorSchema = z
  .string()
  .regex(/^\d{1,14}\.\d{1,15}$/, 'This is not a cursor that the directory gave.')
  .transform((text): Cursor => {
    const [since = 0, sum = 0] = text.split('.').map(Number);
    return { since, sum };
  });

const stampedSince = (since: number) => ({ updatedAt: { $gte: new Date(since) } });

/** One query, since every write of an order asks. Revisions only grow, so their sum changes with every write. */
async function summarise(since: number) {
  const recent = [{ $match: stampedSince(since) }];
  const others = [roles, departments].map(({ model }) => ({
    $unionWith: { coll: model.collection.name, pipeline: recent },
  }));
  const total = { $group: { _id: null, sum: { $sum: '$revision' }, latest: { $max: '$updatedAt' } } };
  const [summary] = await users.collection
    .aggregate<{ sum: number; latest: Date }>([...recent, ...others, total])
    .toArray();
  return { sum: summary?.sum ?? 0, latest: summary?.latest.getTime() ?? 0 };
}

export async function changesSince(cursor?: Cursor): Promise<DirectoryChanges> {
  const settled = Date.now() - OVERLAP_MS;
  if (cursor) {
    const { sum, latest } = await summarise(cursor.since);
    const next = latest < settled ? `${settled}.0` : `${cursor.since}.${sum}`;
    if (sum === cursor.sum) return { cursor: next, people: [], roles: [], departments: [] };
  }

  const since = cursor ? stampedSince(cursor.since) : {};
  const [people, changedRoles, changedDepartments] = await Promise.all([
    users.model.find(since, 'name revision updatedAt deleted status roles department email language').lean(),
    roles.model.find(since, 'name revision updatedAt deleted').lean(),
    departments.model.find(since, '-pending').lean(),
  ]);
  const sum = [...people, ...changedRoles, ...changedDepartments]
    .filter(({ updatedAt }) => updatedAt.getTime() >= settled)
    .reduce((total, { revision }) => total + revision, 0);
  return {
    cursor: `${settled}.${sum}`,
    people: people.map((user) => ({ ...user, username: user._id, active: user.status === 'active' && !user.deleted })),
    roles: changedRoles.map((role) => ({ ...role, key: role._id })),
    departments: changedDepartments.map((department) => ({ ...department, key: department._id })),
  };
}
