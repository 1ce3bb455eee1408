import type { Assignee, Group, Process } from '../process/types.ts';
import { valueFields } from '../form/fields.ts';
import type { Actor, Candidate, Order, Organisation } from './types.ts';

export const userKey = (username: string): Candidate => `user:${username}`;

export const ADMIN_ROLE: Candidate = 'role:admin';

/** `user:service:hmi` gives `user` and `service:hmi`. */
export function splitCandidate(candidate: Candidate): [kind: string, key: string] {
  const colon = candidate.indexOf(':');
  return [candidate.slice(0, colon), candidate.slice(colon + 1)];
}

/** Every candidate that stands for this person. */
export function candidatesFor({ username, roles = [], department }: Actor): Candidate[] {
  return [
    userKey(username),
    ...roles.map((role) => `role:${role}`),
    ...(department ? [`department:${department}`] : []),
  ];
}

export function isAmong({ username, roles, department }: Actor, candidates: readonly Candidate[]): boolean {
  return candidates.some((candidate) => {
    const [kind, key] = splitCandidate(candidate);
    if (kind === 'role') return roles?.includes(key);
    return kind === 'user' ? key === username : kind === 'department' && key === department;
  });
}

/** The active people behind a candidate. */
export function membersOf(candidate: Candidate, directory: Organisation): readonly string[] {
  const [kind, key] = splitCandidate(candidate);
  if (kind === 'role') return directory.membersOfRole(key);
  if (kind === 'department') return directory.membersOfDepartment(key);
  return directory.people.get(key)?.active ? [key] : [];
}

export function living(candidates: readonly Candidate[], directory: Organisation): Candidate[] {
  return [...new Set(candidates)].filter((candidate) => membersOf(candidate, directory).length > 0);
}

function* upFrom(department: string | undefined, directory: Organisation) {
  const seen = new Set<string>();
  for (let key = department; key && !seen.has(key); key = directory.departments.get(key)?.parent) {
    seen.add(key);
    yield directory.departments.get(key) ?? {};
  }
}

/** Nobody is their own leader: whoever leads a department answers to the leader of the one above. */
export function leaderOf(username: string, department: string | undefined, directory: Organisation) {
  return [...upFrom(department, directory)].find(({ leader }) => leader !== username)?.leader;
}

/** An HRBP also serves the departments below theirs that have none. */
function hrbpOf(username: string, department: string | undefined, directory: Organisation) {
  return [...upFrom(department, directory)].find(({ hrbp }) => hrbp && hrbp !== username)?.hrbp;
}

export function groupKey(group: Group): Candidate {
  if ('user' in group) return userKey(group.user);
  return 'role' in group ? `role:${group.role}` : `department:${group.department}`;
}

/** What decides who an assignee is. */
export interface Casting {
  process: Process;
  order: Pick<Order, 'creator' | 'department' | 'data'>;
  directory: Organisation;
}

/** Who the assignees stand for in this order, whether or not they are active. */
export function resolve(assignees: readonly Assignee[], { process, order, directory }: Casting): Candidate[] {
  return assignees.flatMap((assignee) => {
    if ('field' in assignee) {
      const type = valueFields(process.form.fields).find(({ key }) => key === assignee.field)?.type;
      return [order.data[assignee.field] ?? []].flat().map((key) => `${type}:${String(key)}`);
    }
    if (!('variable' in assignee)) return groupKey(assignee);
    const find = { creator: () => order.creator, creatorLeader: leaderOf, creatorHrbp: hrbpOf }[assignee.variable];
    const username = find(order.creator, order.department, directory);
    return username ? userKey(username) : [];
  });
}

/** The process's administrators. If none is left, those of the portal stand in. */
export function adminsOf(casting: Casting): Candidate[] {
  const admins = living(resolve(casting.process.admins ?? [], casting), casting.directory);
  return admins.length > 0 ? admins : [ADMIN_ROLE];
}

export function mayStart(process: Pick<Process, 'starters'>, actor: Actor): boolean {
  return !process.starters?.length || isAmong(actor, process.starters.map(groupKey));
}
