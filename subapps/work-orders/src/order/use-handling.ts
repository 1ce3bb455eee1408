import { ApiError, notify, portal } from '@orrery/sdk';
import type { AllowedAction, HistoryEntry } from '@orrery/workflow';
import type { FileRef, Rights } from '@orrery/workflow/form';
import { useQueryClient } from '@tanstack/react-query';
import { useRef, useState } from 'react';
import { repeatKeys } from '../app/repeat-keys.ts';
import { useUploading } from '../files/FileInput.tsx';
import { useForm } from '../form/use-form.ts';
import { asksFirst, heldTasks, isForward, savesValues, type AskingAction } from './choices.ts';
import { t } from './messages.ts';
import { act, orderQuery, type ActionBody, type Order } from './order.ts';

export interface Note {
  comment: string;
  files: FileRef[];
}

export type Particulars = Pick<ActionBody, 'to' | 'position'>;

const NO_NOTE: Note = { comment: '', files: [] };

/** Entries that neither move the order nor change who holds it. */
const CHATTER: HistoryEntry['action'][] = ['comment', 'urge', 'remind', 'cancel'];

const READ_ONLY: Rights = {};

/** Everything that the user types on an order's page, and the sending of it. None of it is lost when the order changes. */
export function useHandling(order: Order) {
  const client = useQueryClient();
  const held = heldTasks(order.actions);
  const [picked, pickTask] = useState<string>();
  const task = order.tasks.find(({ id }) => id === (held.find((one) => one === picked) ?? held[0]));
  const resubmitting = order.actions.some((one) => one.action === 'resubmit' && one.task === task?.id);
  const mayDecide = order.actions.some((one) => isForward(one) && one.task === task?.id);

  const rights = (mayDecide && order.rights[task?.id ?? 'start']) || READ_ONLY;
  const form = useForm({ fields: order.form.fields, before: order.data, rights });
  const [title, setTitle] = useState<string>();
  const [note, setNote] = useState(NO_NOTE);
  const [asking, setAsking] = useState<AskingAction>();
  const [refusal, setRefusal] = useState<string>();
  const [running, setRunning] = useState<AllowedAction>();
  const [acted, setActed] = useState(false);
  const uploading = useUploading();
  const [sendOnce] = useState(repeatKeys);
  const sending = useRef(false);

  /** How much of the history the user has had the chance to read, and whether they had anything at stake then. */
  const [seen, setSeen] = useState({ entries: order.history.length, involved: held.length > 0 });
  const catchUp = (now = order) =>
    setSeen({ entries: now.history.length, involved: heldTasks(now.actions).length > 0 });
  const news = order.history
    .slice(seen.entries)
    .filter(({ action, actor }) => !CHATTER.includes(action) && actor !== portal.user?.username);
  if (!seen.involved && !note.comment && seen.entries !== order.history.length) catchUp();

  const isOffered = ({ action, task }: AllowedAction) =>
    order.actions.some((one) => one.action === action && one.task === task);
  if (asking && !running && !isOffered(asking)) setAsking(undefined);

  function isFormReady({ action, outcome }: AllowedAction, { position }: Particulars = {}): boolean {
    // Only the service knows which named outcomes send an order back, and so need no complete form.
    const complete = (isForward({ action }) && !outcome) || position === 'after';
    return !savesValues(action) || form.validate({ partial: !complete });
  }

  async function refused(error: unknown) {
    const stale = error instanceof ApiError && (error.status === 409 || error.status === 403);
    if (stale) await client.invalidateQueries({ queryKey: orderQuery(order.id).queryKey });
    if (error instanceof ApiError && error.code === 'already-handled') return;
    if (form.showRefusal(error)) setAsking(undefined);
    else if (asking && !stale) setRefusal((error as Error).message);
    else notify.error(error);
  }

  async function send(choice: AllowedAction, particulars: Particulars = {}) {
    if (sending.current || uploading) return;
    if (!isFormReady(choice, particulars)) return setAsking(undefined);
    const { action, outcome } = choice;
    // Claiming and releasing decide nothing, so the comment waits for the action that does.
    const withNote = action !== 'claim' && action !== 'release';
    const body: ActionBody = {
      action,
      task: choice.task,
      outcome,
      ...particulars,
      ...(withNote && {
        comment: note.comment.trim() || undefined,
        files: note.files.length > 0 ? note.files.map(({ id }) => id) : undefined,
      }),
      ...(savesValues(action) && { data: form.changes }),
      ...(action === 'resubmit' && { title: title?.trim() || undefined }),
    };
    sending.current = true;
    setRunning(choice);
    try {
      const changed = await sendOnce(body, (headers) => act(order.id, body, headers));
      // An older read that is still on its way must not replace this answer.
      await client.cancelQueries(orderQuery(order.id));
      client.setQueryData(orderQuery(order.id).queryKey, changed);
      void client.invalidateQueries({ queryKey: ['todo'] });
      notify.success(t(outcome ? 'outcome.done' : `${action}.done`));
      if (withNote) setNote(NO_NOTE);
      if (savesValues(action)) form.reset();
      if (choice.task) setActed(true);
      setAsking(undefined);
      catchUp(changed);
    } catch (error) {
      await refused(error);
    } finally {
      sending.current = false;
      setRunning(undefined);
    }
  }

  return {
    ...{
      order,
      held,
      task,
      pickTask,
      resubmitting,
      form,
      note,
      setNote,
      asking,
      refusal,
      running,
      uploading,
      acted,
      send,
    },
    title: title ?? order.title,
    setTitle,
    /** What others did since the user began. */
    news,
    dismissNews: () => catchUp(),
    /** A button was pressed. */
    choose(choice: AllowedAction) {
      setRefusal(undefined);
      if (!asksFirst(choice)) void send(choice);
      else if (isFormReady(choice)) setAsking(choice);
    },
    stopAsking: () => setAsking(undefined),
  };
}

export type Handling = ReturnType<typeof useHandling>;
