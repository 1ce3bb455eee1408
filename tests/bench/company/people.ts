// 10,000 people in 200 departments. The first of each department leads it; three roles have ten members each.
import type { Api } from '@orrery/test-kit';
import { range } from '../figures.ts';

export const PEOPLE = 10_000;
export const DEPARTMENTS = 200;
export const ROLES = ['finance', 'support', 'legal'];

const PASSWORD = 'a-password-for-benchmarks-7';

export const personAt = (index: number) => `person-${index}`;
const departmentOf = (index: number) => `department-${index % DEPARTMENTS}`;

/** The members of the roles come next after the leaders. */
const roleOf = (index: number) => (index < DEPARTMENTS ? undefined : ROLES[Math.floor((index - DEPARTMENTS) / 10)]);

export async function hireEveryone(admin: Api): Promise<void> {
  for (const role of ROLES) await admin.createRole([], role);
  await Promise.all(
    range(DEPARTMENTS).map((n) => admin.post('/api/admin/departments', { key: departmentOf(n), name: `Team ${n}` })),
  );
  const rows = range(PEOPLE).map((n) => `${personAt(n)},Person ${n},${departmentOf(n)},"employee,${roleOf(n) ?? ''}"`);
  const file = Buffer.from(['username,name,department,roles', ...rows].join('\n'));
  await admin.post('/api/admin/imports/users', file, { 'content-type': 'application/octet-stream' });
  for (const n of range(DEPARTMENTS))
    await admin.patch(`/api/admin/departments/${departmentOf(n)}`, { leader: personAt(n) });
}

export async function signInAs(admin: Api, indexes: number[]): Promise<Api[]> {
  const people = [];
  for (const username of indexes.map(personAt)) {
    await admin.put(`/api/admin/users/${username}/password`, { password: PASSWORD });
    people.push(await admin.signIn(username, PASSWORD));
  }
  return people;
}
