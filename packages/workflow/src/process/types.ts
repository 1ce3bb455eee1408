import type { Title } from '@orrery/access';
import type { Condition, Form, Rights } from '../form/types.ts';

export const VARIABLES = ['creator', 'creatorLeader', 'creatorHrbp'] as const;

export type Group = { user: string } | { role: string } | { department: string };

/** `field` is a `user` or `department` field of the form. */
export type Assignee = Group | { field: string } | { variable: (typeof VARIABLES)[number] };

export type Mode = 'any' | 'all' | 'sequence' | { ratio: number };

export interface Point {
  x: number;
  y: number;
}

/** Keys of hooks to run on entering and on leaving a step. The order does not wait for them. */
export interface StepHooks {
  enter?: string[];
  leave?: string[];
}

export interface Deadline {
  /** Working hours on the calendar; with no calendar here or on the process, hours on the clock. */
  hours: number;
  calendar?: string;
  /** Also reminds the handlers this many hours before it is due. */
  remindBefore?: number;
  /** What happens when it is due; `remind` by default. */
  action?: 'remind' | 'escalate' | 'edge';
  /** `escalate`: who may then act too. By default the handlers' leaders, else the process's administrators. */
  to?: Assignee[];
  /** `edge`: the `on` of the edge to take. The default, `timeout`, is never a button. */
  outcome?: string;
}

export const STEP_ACTIONS = ['reject', 'return', 'transfer', 'addSigner'] as const;
export const CREATOR_ACTIONS = ['withdraw', 'reopen', 'urge'] as const;

interface BaseNode {
  id: string;
  name?: Title;
  description?: Title;
  /** The top left corner on the canvas. */
  position?: Point;
  hooks?: StepHooks;
}

/** Its fields are `write` unless `fields` says otherwise. An edge back to it hands the order to its creator. */
export interface StartNode extends BaseNode {
  type: 'start';
  fields?: Rights;
  cc?: Assignee[];
}

export interface EndNode extends BaseNode {
  type: 'end';
  /** `completed`, the default, waits for the other branches. The other two cancel them. */
  result?: 'completed' | 'rejected' | 'terminated';
  /** Completes the order at once, cancelling the other branches. */
  cancelOthers?: boolean;
  cc?: Assignee[];
}

export interface TaskNode extends BaseNode {
  type: 'task';
  assign?: Assignee[];
  mode?: Mode;
  /** In the modes with several signers, one member signs for each role or department, rather than every member. */
  oneOfEach?: boolean;
  /** A task with several candidates must be claimed before it is decided. */
  mustClaim?: boolean;
  fields?: Rights;
  /** Told, and let in, when the step is decided. */
  cc?: Assignee[];
  /** Who stands in when an assignee is nobody; by default the process's administrators. */
  fallback?: Assignee[];
  /** Signs for someone who approved the step just before. Overrides the process's setting. */
  skipRepeatApprover?: boolean;
  deadline?: Deadline;
  disallow?: (typeof STEP_ACTIONS)[number][];
}

export interface GatewayNode extends BaseNode {
  type: 'exclusive' | 'parallel' | 'inclusive';
}

/** Leaves by `approve` if the child order completes, and by `reject` if it ends any other way. */
export interface SubprocessNode extends BaseNode {
  type: 'subprocess';
  /** The child's process key. Its newest version is used. */
  process?: string;
  /** The child's field → this form's field. */
  input?: Record<string, string>;
  /** This form's field → the child's field. */
  output?: Record<string, string>;
  deadline?: Deadline;
}

/** Has one of `hours`, `at` and `field`. */
export interface TimerNode extends BaseNode {
  type: 'timer';
  /** Hours on the clock, or working hours if this node names a calendar. */
  hours?: number;
  calendar?: string;
  /** A fixed instant. */
  at?: string;
  /** A `date` field to wait for. */
  field?: string;
}

/** Waits for a hook's result. If the hook fails for good, it leaves by an `error` edge, or waits for a manual retry. */
export interface HookNode extends BaseNode {
  type: 'hook';
  hook?: string;
  /** The fields that the hook's result may set. */
  output?: string[];
}

export type ProcessNode = StartNode | EndNode | TaskNode | GatewayNode | SubprocessNode | TimerNode | HookNode;
export type NodeType = ProcessNode['type'];

export interface Edge {
  id?: string;
  from: string;
  to: string;
  /** Shown on the diagram, and on the button of its outcome. */
  label?: Title;
  /** `approve` (the default), `reject`, `timeout`, `error`, or on a task or the start an outcome of any other name. */
  on?: string;
  /** A named outcome that decides a countersign at once. Otherwise it is a signature, and the last one picks the edge. */
  veto?: boolean;
  /** On an edge leaving an exclusive or inclusive gateway. They are tried in the file's order. */
  when?: Condition;
  default?: boolean;
  /** Taking this edge runs no `leave` hooks. */
  skipHooks?: boolean;
  /** Bends on the canvas. */
  points?: Point[];
}

export interface Process {
  format: 1;
  key: string;
  name: Title;
  description?: Title;
  icon?: string;
  category?: string;
  /** Who may start it; by default everyone who may start orders. */
  starters?: Group[];
  /** By default the role `admin`. */
  admins?: Assignee[];
  /** Keys of form templates. Publication puts their fields before the form's own. */
  templates?: string[];
  form: Form;
  nodes: ProcessNode[];
  edges: Edge[];
  /** Run at every step but gateways, start and end included. */
  hooks?: StepHooks;
  /** The calendar of deadlines that name none. */
  calendar?: string;
  skipRepeatApprover?: boolean;
  /** What the creator may not do. */
  disallow?: (typeof CREATOR_ACTIONS)[number][];
  /** `email: false` sends no mail. `channels` are the keys of chat channels that hear of its orders. */
  notify?: { email?: boolean; channels?: string[] };
  /** `publicForm` lets anyone start it without signing in. */
  intake?: { publicForm?: boolean };
}
