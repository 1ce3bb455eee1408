import type { Title } from '@orrery/access';
import type { FileRef, ValueError, Values } from '../form/types.ts';
import type { Action, Actor, Candidate, HistoryEntry, Order, Priority, SIGNER_POSITIONS, Status } from './types.ts';

export interface Submission {
  id: string;
  title: string;
  priority?: Priority;
  data?: Values;
  /** One of the start's named outcomes. */
  outcome?: string;
  files?: FileRef[];
  actor: Actor;
  parent?: Order['parent'];
}

/** A person's action. The caller has made sure that they may see the order. */
export interface Act {
  type: 'act';
  action: Action;
  actor: Actor;
  task?: string;
  outcome?: string;
  /** A node id for `return`; a username for `transfer` and `addSigner`. */
  to?: string;
  position?: (typeof SIGNER_POSITIONS)[number];
  data?: Values;
  /** With `resubmit`. */
  title?: string;
  comment?: string;
  files?: FileRef[];
}

/** All but `act` change nothing once they no longer apply, so sending one twice is safe. */
export type Command =
  | Act
  /** Fires the timers, reminders and deadlines that are due. */
  | { type: 'tick' }
  /** Gives the tasks that nobody can take any more to their fallback. */
  | { type: 'rescue' }
  | { type: 'handOver'; actor: Actor; from: string; to: string; comment?: string }
  /** Completes a `hook` node. Send `ok: false` only once the hook has no retries left. */
  | { type: 'hookDone'; visit: number; ok: boolean; data?: Values; comment?: string }
  /** `failed` means that the child order could not be started. */
  | { type: 'childDone'; visit: number; status: Exclude<Status, 'open'> | 'failed'; data?: Values; comment?: string }
  /** The step of the parent order that started this one was cancelled. */
  | { type: 'stop' };

export interface HookEffect {
  kind: 'hook';
  id: string;
  hook: string;
  /** The order waits only for `node`, until a `hookDone` command with this `visit`. */
  event: 'enter' | 'leave' | 'node';
  node: string;
  visit: number;
  actor: string;
  outcome?: string;
}

/** Holds no form value, so that nothing hidden can leak through it. */
export interface NotificationEffect {
  kind: 'notification';
  id: string;
  event: 'assigned' | 'copied' | 'commented' | 'urged' | 'reminded' | 'overdue' | 'cancelled' | 'ended';
  to: Candidate[];
  node?: string;
  /** The person whose action caused it, or `SYSTEM`. */
  actor: string;
  comment?: string;
  /** With `ended`. */
  status?: Status;
}

export type SubprocessEffect = { kind: 'subprocess'; id: string } & (
  | { event: 'start'; child: string; visit: number; process: string; data: Values }
  | { event: 'stop'; child: string }
  | { event: 'ended'; parent: string; visit: number }
);

/** What must follow a change. It is stored with the change, and run at least once under its `id`. */
export type Effect = HookEffect | NotificationEffect | SubprocessEffect;

export type Refusal = { message: Title } & (
  | { code: 'invalid'; errors: ValueError[] }
  | { code: 'not-allowed' }
  | { code: 'already-handled'; by: HistoryEntry }
  | { code: 'wrong-state' | 'must-claim' | 'history-full' }
  | { code: 'too-fast'; retryAfter: number }
);

export interface Transition {
  /** The very object that was passed in, if the command changed nothing. */
  order: Order;
  /** The history entries that it added. */
  events: HistoryEntry[];
  effects: Effect[];
}

export type Result = Transition | { refusal: Refusal };
