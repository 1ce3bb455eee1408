import { EventEmitter } from 'node:events';
import { keptFresh, type Identity } from '@orrery/service-kit';
import type { Actor, Calendar } from '@orrery/workflow';
import { currentDelegations, delegatorsOf } from './delegations/model.ts';
import type { PendingEffect, StoredOrder } from './orders/model.ts';
import { calendars } from './processes/model.ts';
import { Versions } from './processes/versions.ts';
import type { WorkContext } from './settings.ts';

export interface OrderChange {
  /** Absent for a new order. */
  before?: StoredOrder;
  order: StoredOrder;
  effects: PendingEffect[];
}

/** What the features of one running service share. */
export class Engine {
  readonly versions = new Versions();
  /** Tells of the writes that this instance made. Other instances' writes do not show here. */
  readonly changes = new EventEmitter<{ order: [OrderChange] }>();
  readonly delegations = keptFresh(currentDelegations);
  readonly calendars = keptFresh(async () => {
    const all = await calendars().find().toArray();
    return new Map<string, Calendar>(all.map((calendar) => [calendar._id, calendar]));
  });

  constructor(readonly context: WorkContext) {}

  /** Those for whom a person stands in now, each with the processes that this is limited to, if it is. */
  async delegatorsOf(username: string) {
    return delegatorsOf(await this.delegations(1000), username, new Date());
  }

  /** A caller as the engine sees them in each process. */
  async actorOf({ username, roles, department }: Pick<Identity, 'username' | 'roles' | 'department'>) {
    const delegators = await this.delegatorsOf(username);
    const own: Actor = { username, roles, department, actsFor: [] };
    return (process: string): Actor => {
      if (delegators.length === 0) return own;
      const actsFor = delegators
        .filter(({ processes }) => processes?.includes(process) ?? true)
        .map(({ from }) => from);
      return { ...own, actsFor };
    };
  }
}
