import { localize } from '@orrery/sdk';
import type { Action, AllowedAction } from '@orrery/workflow';
import { t } from './messages.ts';

/** These say what they will do, and ask for what they need, before they run. */
const ASKING = ['reject', 'return', 'transfer', 'addSigner', 'withdraw', 'terminate', 'reopen', 'urge'] as const;

export type AskingAction = AllowedAction & { action: (typeof ASKING)[number] };

export function asksFirst(choice: AllowedAction): choice is AskingAction {
  return ASKING.some((action) => action === choice.action);
}

export function choiceText({ action, outcome, label }: AllowedAction): string {
  return localize(label ?? outcome ?? t(action));
}

export const isForward = ({ action }: { action: Action }) => action === 'approve' || action === 'resubmit';

/** Whether the action takes the form's changes with it. */
export function savesValues(action: Action): boolean {
  return isForward({ action }) || action === 'reject' || action === 'return' || action === 'addSigner';
}

/** The tasks that the user holds. An administrator may transfer others, and that is all they may do with those. */
export function heldTasks(allowed: readonly AllowedAction[]): string[] {
  return [...new Set(allowed.flatMap(({ action, task }) => (task && action !== 'transfer' ? task : [])))];
}

/** The buttons for one task and for the order, split into those that decide and those that go in a menu. */
export function choicesAt(allowed: readonly AllowedAction[], task: string | undefined) {
  const otherwiseHeld = heldTasks(allowed).filter((id) => id !== task);
  const offered = allowed.filter((one) => one.action !== 'comment' && !otherwiseHeld.includes(one.task ?? ''));
  const deciding = offered.filter((one) => isForward(one) || one.action === 'reject');
  const main = deciding.length > 0 ? deciding : offered.filter(({ action }) => action === 'claim');
  return { main, rest: offered.filter((one) => !main.includes(one)) };
}
