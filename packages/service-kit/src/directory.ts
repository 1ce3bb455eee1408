import { LANGUAGES } from '@orrery/access';
import { z } from 'zod';
import { keptFresh } from './freshness.ts';
import type { ServiceCall } from './service-client.ts';

const entry = { name: z.string(), revision: z.number(), deleted: z.boolean() };

const personSchema = z.object({
  username: z.string(),
  ...entry,
  /** Neither disabled nor deleted. */
  active: z.boolean(),
  roles: z.array(z.string()),
  department: z.string().optional(),
  email: z.string().optional(),
  language: z.enum(LANGUAGES).optional(),
});
const roleSchema = z.object({ key: z.string(), ...entry });
const departmentSchema = roleSchema.extend({
  parent: z.string().optional(),
  leader: z.string().optional(),
  hrbp: z.string().optional(),
});

/** What changed in ADMIN since the `cursor` of an earlier answer. Deleted entries stay, so that history keeps its names. */
export const directoryChangesSchema = z.object({
  cursor: z.string(),
  people: z.array(personSchema),
  roles: z.array(roleSchema),
  departments: z.array(departmentSchema),
});

export type DirectoryPerson = z.infer<typeof personSchema>;
export type DirectoryRole = z.infer<typeof roleSchema>;
export type DirectoryDepartment = z.infer<typeof departmentSchema>;
export type DirectoryChanges = z.infer<typeof directoryChangesSchema>;

/** A service's copy of the company's people, roles and departments. */
export class Directory {
  readonly people = new Map<string, DirectoryPerson>();
  readonly roles = new Map<string, DirectoryRole>();
  readonly departments = new Map<string, DirectoryDepartment>();
  /** Grows whenever an entry changes. */
  revision = 0;
  cursor?: string;
  #members?: Map<string, string[]>;

  apply(changes: DirectoryChanges): this {
    const put = <Entry extends { revision: number }>(entries: Map<string, Entry>, key: string, next: Entry) => {
      if (entries.get(key)?.revision === next.revision) return;
      entries.set(key, next);
      this.revision += 1;
      this.#members = undefined;
    };
    for (const person of changes.people) put(this.people, person.username, person);
    for (const role of changes.roles) put(this.roles, role.key, role);
    for (const department of changes.departments) put(this.departments, department.key, department);
    this.cursor = changes.cursor;
    return this;
  }

  /** The usernames of a role's active members. */
  membersOfRole(key: string): readonly string[] {
    return this.#membersOf(`role:${key}`);
  }

  /** The usernames of a department's own active members. */
  membersOfDepartment(key: string): readonly string[] {
    return this.#membersOf(`department:${key}`);
  }

  #membersOf(group: string): readonly string[] {
    if (!this.#members) {
      this.#members = new Map();
      for (const { username, active, roles, department } of this.people.values()) {
        const groups = [...roles.map((role) => `role:${role}`), ...(department ? [`department:${department}`] : [])];
        for (const key of active ? groups : []) {
          const members = this.#members.get(key) ?? [];
          members.push(username);
          this.#members.set(key, members);
        }
      }
    }
    return this.#members.get(group) ?? [];
  }
}

/** The directory as of a second ago at most; with `fresh`, as of now, at the cost of one small call. */
export type ReadDirectory = (options?: { fresh?: boolean }) => Promise<Directory>;

export function directoryThroughAdmin(admin: ServiceCall): ReadDirectory {
  const read = keptFresh<Directory>(async (directory = new Directory()) => {
    const since = directory.cursor ? `?cursor=${encodeURIComponent(directory.cursor)}` : '';
    return directory.apply(await admin('GET', `/api/admin/directory${since}`, { timeoutMs: since ? 5000 : 30_000 }));
  });
  return ({ fresh = false } = {}) => read(fresh ? 0 : 1000);
}
