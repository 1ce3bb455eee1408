import type { Action, AllowedAction } from '@orrery/workflow';
import type { Answer } from '../app/api.ts';

export type Row = Answer<'/api/work-orders/orders'>['items'][number];
export type View = 'todo' | 'created' | 'related' | 'all';

/** The action as a list may run it. A step with named outcomes has no plain approval, and needs its own page. */
export function offered(row: Row, wanted: Action): AllowedAction | undefined {
  return row.actions.find(({ action, outcome }) => action === wanted && !outcome);
}
