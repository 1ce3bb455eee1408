import type { Process } from '@orrery/workflow/process';
import { same } from './same.ts';

export interface Revision {
  revision: number;
  updatedAt: string;
  updatedBy: string;
}

/** A process as the service holds it. */
export interface Stored {
  process: Process;
  /** Absent where `process` is the newest version. */
  draft?: Revision;
  version?: number;
  by: string;
  at: string;
}

export interface DraftStore {
  read(key: string): Promise<Stored | undefined>;
  /** Refuses unless `revision` is the draft's, or both are absent. */
  save(process: Process, revision?: number): Promise<Revision>;
  publish(process: Process, draft?: number): Promise<{ version: number }>;
}

export interface KeeperState {
  /** What this editor's changes are made on top of. */
  base: Stored;
  error?: Error;
  /** Someone else got there first. With no `theirs`, they deleted it. */
  conflict?: { theirs?: Stored };
}

// A draft that is discarded and begun again counts from 1 again, so its revision alone does not identify it.
const stampOf = (stored?: Stored) =>
  stored?.draft ? `${stored.draft.revision} ${stored.draft.updatedAt}` : stored?.version;

/** Saves one editor's changes, one call at a time, and never over a change that the editor has not been shown. */
export class DraftKeeper {
  #state: KeeperState;
  #store: DraftStore;
  #queue: Promise<unknown> = Promise.resolve();
  #listeners = new Set<() => void>();
  /** A save whose answer was lost. It may have been stored. */
  #unanswered?: Process;

  constructor(store: DraftStore, base: Stored) {
    this.#store = store;
    this.#state = { base };
  }

  get = (): KeeperState => this.#state;

  subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** Never rejects: a failure shows in the state. */
  save(process: Process): Promise<void> {
    return this.#inTurn(async () => {
      const { base, conflict, error } = this.#state;
      if (conflict || (!error && same(process, base.process))) return;
      try {
        if (await this.#isCurrent()) await this.#write(process, this.#state.base);
      } catch (failure) {
        await this.#explain(failure);
      }
    });
  }

  /** Looks for other people's changes. */
  async look(): Promise<void> {
    await this.#inTurn(() => this.#isCurrent()).catch(() => undefined);
  }

  /** Ends a conflict by replacing the other person's change. */
  overwrite(process: Process): Promise<void> {
    return this.#inTurn(async () => {
      const { conflict } = this.#state;
      if (conflict) await this.#write(process, conflict.theirs).catch((failure) => this.#explain(failure));
    });
  }

  /** Ends a conflict by going on from the other person's change. */
  adopt(theirs: Stored): void {
    this.#set({ base: theirs });
  }

  /** Gives the new version, or nothing if there turns out to be a conflict. */
  publish(process: Process, by: string): Promise<number | undefined> {
    return this.#inTurn(async () => {
      if (!(await this.#isCurrent())) return undefined;
      const { version } = await this.#store.publish(process, this.#state.base.draft?.revision);
      this.#set({ base: { process, version, by, at: new Date().toISOString() } });
      return version;
    });
  }

  async #isCurrent(): Promise<boolean> {
    const { base } = this.#state;
    const theirs = await this.#store.read(base.process.key);
    if (theirs && stampOf(theirs) === stampOf(base)) this.#set({ base: { ...base, version: theirs.version } });
    else if (theirs && [base.process, this.#unanswered].some((known) => same(theirs.process, known)))
      this.#set({ base: theirs });
    else this.#set({ base, conflict: { theirs } });
    return !this.#state.conflict;
  }

  async #write(process: Process, over: Stored | undefined): Promise<void> {
    this.#unanswered = process;
    const draft = await this.#store.save(process, over?.draft?.revision);
    this.#unanswered = undefined;
    this.#set({ base: { process, draft, version: over?.version, by: draft.updatedBy, at: draft.updatedAt } });
  }

  /** A refusal may mean that someone saved between the look and the write. */
  async #explain(failure: unknown): Promise<void> {
    const isCurrent = await this.#isCurrent().catch(() => true);
    if (isCurrent) this.#set({ ...this.#state, error: failure as Error });
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  #set(state: KeeperState): void {
    this.#state = state;
    for (const listener of this.#listeners) listener();
  }
}
