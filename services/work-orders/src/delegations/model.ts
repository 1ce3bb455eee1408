import { collection } from '../records/collection.ts';

/** While it lasts, `to` may take the tasks that name `from` in person. It is not passed on. */
export interface Delegation {
  _id: string;
  from: string;
  to: string;
  startsAt: string;
  endsAt: string;
  /** By default all. */
  processes?: string[];
  createdBy: string;
}

export const delegations = collection<Delegation>('delegations', [[{ endsAt: 1 }]]);

/** Those that have not ended. */
export function currentDelegations(): Promise<Delegation[]> {
  return delegations()
    .find({ endsAt: { $gt: new Date().toISOString() } })
    .toArray();
}

export function isInForce({ startsAt, endsAt }: Delegation, now: Date): boolean {
  return startsAt <= now.toISOString() && now.toISOString() < endsAt;
}

export function delegatorsOf(all: Delegation[], username: string, now: Date): Delegation[] {
  return all.filter((delegation) => delegation.to === username && isInForce(delegation, now));
}
