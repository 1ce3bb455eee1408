import type { Title } from '@orrery/access';
import type { Process } from '../process/types.ts';

export const FAULT_CODES = [
  'too-large',
  'duplicate',
  'no-start',
  'no-end',
  'bad-edge',
  'bad-field',
  'bad-condition',
  'bad-setting',
  'no-assignee',
  'no-default',
  'unreachable',
  'dead-end',
  'idle-loop',
  'stuck-join',
  'open-twice',
  'unknown-assignee',
  'unknown-reference',
] as const;

export interface Fault {
  code: (typeof FAULT_CODES)[number];
  message: Title;
  /** The ids of the nodes at fault. None for a fault of the form, or of the process as a whole. */
  nodes: string[];
  /** The place in `edges` of the edge at fault. */
  edge?: number;
  /** The key of the field at fault; a column is `table.column`. */
  field?: string;
}

/** What exists outside the process file. Without it, as offline, nothing that the file refers to is looked up. */
export interface Catalog {
  has(
    kind: 'user' | 'role' | 'department' | 'category' | 'calendar' | 'dictionary' | 'hook' | 'channel',
    key: string,
  ): boolean;
  /** The newest version of a process that may be started. */
  process(key: string): Process | undefined;
}
