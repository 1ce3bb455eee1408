import type { Calendar } from '../calendar/calendar.ts';
import type { FileRef, Values } from '../form/types.ts';
import type { Lookups } from '../form/value.ts';

export const STATUSES = ['open', 'completed', 'rejected', 'withdrawn', 'terminated'] as const;
export type Status = (typeof STATUSES)[number];

export const PRIORITIES = ['normal', 'high', 'urgent'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** What a person can ask of an order. */
export const ACTIONS = [
  'approve',
  'reject',
  'return',
  'resubmit',
  'transfer',
  'addSigner',
  'claim',
  'release',
  'withdraw',
  'terminate',
  'reopen',
  'urge',
  'comment',
] as const;
export type Action = (typeof ACTIONS)[number];

/** What else a history entry can record. */
export const HAPPENINGS = [
  'submit',
  'cancel',
  'skip',
  'fallback',
  'handOver',
  'remind',
  'escalate',
  'timeout',
  'timer',
  'hook',
  'subprocess',
] as const;

export const SIGNER_POSITIONS = ['before', 'after', 'alongside'] as const;

/** The actor of what no person did. */
export const SYSTEM = 'service:work-orders';

/** `user:ada`, `role:finance` or `department:ops`. */
export type Candidate = string;

/** ISO 8601 in UTC, which sorts as text. */
export type Instant = string;

/** A branch on an edge, with the visit that sent it. */
export interface Arrival {
  edge: number;
  visit: number;
}

/** One entry into a node. Its inputs tie it to the visits that caused it, which is what lets a return undo just those. */
export interface Visit {
  id: number;
  node: string;
  inputs: Arrival[];
  approvers?: string[];
}

/** A visit that is still open: a task node, the start, a timer, a hook or a sub-process. */
export interface Step {
  visit: number;
  node: string;
  openedAt: Instant;
  dueAt?: Instant;
  /** These two go as they fire. */
  remindAt?: Instant;
  fireAt?: Instant;
  /** A seat is one signature that the step counts. `queue` holds those of a sequence that have yet to open. */
  seats?: { total: number; needed: number; approved: number; rejected: number; queue: Candidate[][] };
}

export interface Task {
  id: string;
  node: string;
  visit: number;
  /** An added signer shares the seat of whoever added them: the seat approves once all of its tasks have. */
  seat: string;
  candidates: Candidate[];
  openedAt: Instant;
  /** Its candidates before it was claimed. */
  pool?: Candidate[];
  /** Set aside until this task, a signer added before it, is approved. */
  waitsFor?: string;
  /** From whoever passed it on. */
  note?: { by: string; text: string };
}

export interface Change {
  field: string;
  from?: unknown;
  to?: unknown;
}

export interface HistoryEntry {
  at: Instant;
  actor: string;
  action: Action | (typeof HAPPENINGS)[number];
  /** Where it happened. */
  node: string;
  /** The steps and ends that it led to. */
  next?: string[];
  task?: string;
  outcome?: string;
  /** The node of a return; the username of a transfer, handover or added signer. */
  to?: string;
  position?: (typeof SIGNER_POSITIONS)[number];
  /** Whose task was cancelled, or who got it by fallback or escalation. */
  candidates?: Candidate[];
  onBehalfOf?: string;
  /** The id of a child order. */
  child?: string;
  /** From the task's opening. */
  tookMs?: number;
  comment?: string;
  files?: FileRef[];
  changes?: Change[];
}

/** How long a step took that people decided or its deadline closed. */
export interface Timing {
  node: string;
  at: Instant;
  ms: number;
  /** Absent if it had no deadline. */
  late?: boolean;
}

export interface Order {
  id: string;
  title: string;
  priority: Priority;
  status: Status;
  creator: string;
  /** The creator's, when the order was made. */
  department?: string;
  createdAt: Instant;
  updatedAt: Instant;
  closedAt?: Instant;
  urgedAt?: Instant;
  parent?: { id: string; visit: number; depth: number };
  data: Values;
  /** The last id given to a visit, task or effect. */
  counter: number;
  trail: Visit[];
  /** Branches that wait at a join. */
  waiting: Arrival[];
  steps: Step[];
  tasks: Task[];
  /** The visits that were open when the order ended, for reopening it. */
  stopped: number[];
  /** Who has had a part in each step. They may see the order, with that step's rights. */
  audience: { node: string; candidates: Candidate[] }[];
  /** Who finds it under "related to me". */
  related: Candidate[];
  timings: Timing[];
  history: HistoryEntry[];
  historySize: number;
}

export interface Actor {
  username: string;
  roles?: readonly string[];
  department?: string;
  /** Those who are away and have delegated their tasks in this process to the actor. */
  actsFor?: readonly string[];
}

export interface Organisation {
  people: ReadonlyMap<string, { active: boolean; roles: readonly string[]; department?: string }>;
  departments: ReadonlyMap<string, { parent?: string; leader?: string; hrbp?: string }>;
  /** Active members only. */
  membersOfRole(key: string): readonly string[];
  membersOfDepartment(key: string): readonly string[];
}

/** Everything from outside that a transition may depend on. */
export interface Context {
  now: Date;
  directory: Organisation;
  calendars?: ReadonlyMap<string, Calendar>;
  lookups?: Lookups;
}
