import { Store, type Tracked } from '../records/store.ts';

export interface Department extends Tracked {
  name: string;
  parent?: string;
  leader?: string;
  hrbp?: string;
}

export const departments = new Store<Department>({
  kind: 'department',
  chinese: '部门',
  fields: { name: String, parent: String, leader: String, hrbp: String },
  describe: ({ name, parent, leader, hrbp }) => ({ name, parent, leader, hrbp }),
});

/** A department's key, and the keys of all below it. */
export function withDescendants(key: string, all: Iterable<Department>): string[] {
  const children = new Map<string | undefined, string[]>();
  for (const { _id, parent } of all) children.set(parent, [...(children.get(parent) ?? []), _id]);
  const found = new Set([key]);
  for (const parent of found) for (const child of children.get(parent) ?? []) found.add(child);
  return [...found];
}
