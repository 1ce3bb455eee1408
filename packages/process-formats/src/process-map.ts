import { keySchema } from '@orrery/workflow';
import { z } from 'zod';

const name = z.string().regex(/^[^\p{Cc}]{1,200}$/u);
const keys = z.record(z.string(), keySchema).optional();
const names = z.record(z.string(), name).optional();
const group = z.union([
  z.strictObject({ user: name }),
  z.strictObject({ role: name }),
  z.strictObject({ department: name }),
]);

/** What another system's ids stand for here. */
export const processMapSchema = z.strictObject({
  users: names,
  roles: names,
  departments: names,
  hooks: keys,
  processes: keys,
  categories: keys,
  dictionaries: keys,
  /** Who handles a step, by its id, whatever the file says. A hook that is given people becomes their task. */
  steps: z.record(z.string(), z.array(group).max(200)).optional(),
});

export type ProcessMap = z.infer<typeof processMapSchema>;

export const REFERENCE_KINDS = [
  'users',
  'roles',
  'departments',
  'hooks',
  'processes',
  'categories',
  'dictionaries',
] as const;
export type ReferenceKind = (typeof REFERENCE_KINDS)[number];

/** Something that a file refers to and that only a map can place: `map[kind][id]`. */
export interface Reference {
  kind: ReferenceKind;
  id: string;
  /** The nodes that use it. */
  nodes: string[];
  /** What the map gave, if anything. */
  mapped?: string;
}
