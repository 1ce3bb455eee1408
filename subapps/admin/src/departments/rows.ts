import { api, type Schemas } from '../api.ts';
import { lookUpPeople } from '../records/directory.ts';

export type Department = Schemas['Department'] & { children: Department[]; leaderName?: string; hrbpName?: string };

/** The departments as a tree, with their people named. */
export async function loadDepartments(signal: AbortSignal): Promise<Department[]> {
  const { items } = await api.get('/api/admin/departments', { signal });
  const usernames = new Set(items.flatMap(({ leader, hrbp }) => [leader ?? [], hrbp ?? []].flat()));
  const names = new Map((await lookUpPeople([...usernames], signal)).map(({ value, label }) => [value, label]));
  const nameOf = (username?: string) => username && (names.get(username) ?? username);

  const byKey = new Map<string | undefined, Department>();
  for (const item of items.toSorted((a, b) => a.name.localeCompare(b.name))) {
    byKey.set(item.key, { ...item, children: [], leaderName: nameOf(item.leader), hrbpName: nameOf(item.hrbp) });
  }
  const roots: Department[] = [];
  for (const department of byKey.values()) (byKey.get(department.parent)?.children ?? roots).push(department);
  return roots;
}
