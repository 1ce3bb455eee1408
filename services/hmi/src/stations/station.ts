import type { Command, FromStation, ModelRef, RunState } from '@orrery/inspection';
import type { Actor } from '../actor.ts';
import type { LogEntry } from '../maintenance/model.ts';

export const COMMAND_FAILURES = ['expired', 'offline', 'refused'] as const;

export interface IssuedCommand {
  id: string;
  command: Command;
  run: string;
  by: Actor;
  at: Date;
  expiresAt: Date;
  status: 'pending' | 'confirmed' | 'failed';
  settledAt?: Date;
  failure?: (typeof COMMAND_FAILURES)[number];
  /** The station's own words for a refusal. */
  error?: string;
}

export const RUN_STATUSES = ['starting', 'not-started', 'open', 'ended'] as const;

/** The part of a run that commands and confirmations decide. Its counts are kept apart, in its tally. */
export interface RunRecord {
  id: string;
  revision: number;
  status: (typeof RUN_STATUSES)[number];
  batch?: string;
  model?: ModelRef;
  startedBy: Actor;
  startedAt: Date;
  endedAt?: Date;
  commands: IssuedCommand[];
}

export interface Deployment extends ModelRef {
  /** The versions that a rollback goes back to, the latest last. */
  earlier: number[];
  by: Actor;
  at: Date;
}

export interface StationDetails {
  name: string;
  location?: string;
  vendor?: string;
  serial?: string;
  description?: string;
}

export interface StationDocument extends StationDetails {
  _id: string;
  revision: number;
  createdAt: Date;
  deleted: boolean;
  passwordHash: string;

  /** Its last status, as it sent it. */
  status?: FromStation['status'];
  /** It says that it is online, and some instance of the service has a link to it. */
  online: boolean;
  onlineChangedAt?: Date;
  heardAt?: Date;
  telemetry?: { at: Date; values: { name: string; value: number }[] };

  state: RunState;
  runningSince?: Date;
  /** Time spent running before `runningSince`. */
  runningMs: number;
  command?: IssuedCommand;
  /** The run of the last Start, whether or not the station obeyed it. */
  run?: RunRecord;
  /** The last run that did start. */
  shownRun?: string;

  /** One for each model, the latest last. */
  deployments: Deployment[];
  lockOut?: { by: Actor; at: Date; reason: string };

  /** What a change still has to copy to other collections. */
  pending?: { run: boolean; log: LogEntry[] };
}

export function runningHours({ runningMs, runningSince }: StationDocument, now: Date): number {
  return (runningMs + (runningSince ? now.getTime() - runningSince.getTime() : 0)) / 3_600_000;
}
