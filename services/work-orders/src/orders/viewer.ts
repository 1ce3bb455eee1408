import { can, scopeOf, type Directory, type Identity } from '@orrery/service-kit';
import {
  filesIn,
  hiddenFields,
  isParticipant,
  type Actor,
  type FileRef,
  type Process,
  type Standing,
} from '@orrery/workflow';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import type { StoredOrder } from './model.ts';
import { noSuchOrder } from './store.ts';

/** A caller, with what it takes to say what they may see and do. */
export interface Viewer {
  identity: Identity;
  directory: Directory;
  actorIn(process: string): Actor;
  mailIsOn: boolean;
}

export async function viewerOf(engine: Engine, identity: Identity): Promise<Viewer> {
  const [directory, actorIn] = await Promise.all([engine.context.directory(), engine.actorOf(identity)]);
  return { identity, directory, actorIn, mailIsOn: Boolean(engine.context.settings.ORRERY_SMTP_URL) };
}

export function standingOf({ directory, actorIn }: Viewer, order: Standing['order'], process: Process): Standing {
  return { process, order, directory, actor: actorIn(process.key) };
}

export function maySee(viewer: Viewer, order: StoredOrder, process: Process): boolean {
  if (isParticipant(standingOf(viewer, order, process))) return true;
  if (!can(viewer.identity, codes.all)) return false;
  const scope = scopeOf(viewer.identity, codes.all);
  return scope.all || (order.department !== undefined && scope.departments.includes(order.department));
}

export function requireVisible(viewer: Viewer, order: StoredOrder, process: Process): void {
  if (!maySee(viewer, order, process)) throw noSuchOrder();
}

/** The files of an order that this viewer may download: those of comments, and those that their fields hold or held. */
export function visibleFiles(viewer: Viewer, order: StoredOrder, process: Process): FileRef[] {
  const hidden = hiddenFields(standingOf(viewer, order, process));
  const former = order.history.flatMap((entry) => entry.changes ?? []).map(({ field, from }) => [field, from] as const);
  const values = [...Object.entries(order.data), ...former].filter(([key]) => !hidden.has(key));
  return [
    ...values.flatMap(([key, value]) => filesIn(process.form.fields, { [key]: value })),
    ...order.history.flatMap((entry) => entry.files ?? []),
  ];
}
