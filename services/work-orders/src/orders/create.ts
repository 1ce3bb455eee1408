import { randomBytes } from 'node:crypto';
import { invalid, isDuplicateKey, say } from '@orrery/service-kit';
import { submit, type FileRef, type Process, type Submission } from '@orrery/workflow';
import { pending } from '../effects/lease.ts';
import type { Engine } from '../engine.ts';
import { attachFiles } from '../files/store.ts';
import { contextFor, type LoadedContext } from './context.ts';
import { answerToKeep, firstResult, type Repeatable } from './idempotency.ts';
import { orders, type StoredOrder } from './model.ts';
import { accepted } from './refusals.ts';
import { confirmed, documentOf, findOrder, loadOrder, takeSerials } from './store.ts';

export interface NewOrder extends Omit<Submission, 'id' | 'files'> {
  /** By default it follows from `repeat`, or is random. An order that has this id already is the answer. */
  id?: string;
  repeat?: Repeatable;
  /** The ids of the actor's uploads. */
  files?: string[];
  knownFiles?: FileRef[];
  guest?: StoredOrder['guest'];
}

export function attachments(ids: string[] | undefined, { files }: LoadedContext): FileRef[] | undefined {
  if (!ids?.length) return undefined;
  return [...new Set(ids)].map((id) => {
    const file = files.get(id);
    if (!file) throw invalid('files', say('Upload the file first, and give its id.', '请先上传文件。'));
    return file;
  });
}

/**
 * Makes an order, once. `find` gives the version to start, or refuses; it is not asked about a repeated request, which
 * gets its first result even if the process has been retired since.
 */
export async function createOrder(
  engine: Engine,
  { id: given, repeat, guest, knownFiles, ...wanted }: NewOrder,
  find: () => Promise<{ process: Process; version: number }>,
): Promise<StoredOrder> {
  const fixed = given ?? repeat?.key;
  const earlier = fixed === undefined ? undefined : await findOrder(fixed);
  if (earlier) return (await firstResult(earlier, repeat)) ?? confirmed(earlier);

  const id = fixed ?? randomBytes(12).toString('hex');
  const { process, version } = await find();
  const context = await contextFor(engine, process, { ...wanted, uploader: wanted.actor.username, known: knownFiles });
  const submission = { ...wanted, id, files: attachments(wanted.files, context) };
  const first = accepted(submit(process, submission, context), context.directory);
  const order: StoredOrder = {
    ...first.order,
    ...(guest && { guest }),
    serial: await takeSerials(),
    process: { key: process.key, version },
    revision: 1,
    requests: repeat ? [repeat] : [],
  };

  await attachFiles(id, [...context.files.keys()]);
  const effects = pending(first.effects);
  try {
    await orders().insertOne(documentOf(order, effects, repeat && answerToKeep(repeat, order)));
  } catch (error) {
    if (!isDuplicateKey(error)) throw error;
    const winner = await loadOrder(id);
    return (await firstResult(winner, repeat)) ?? winner;
  }
  engine.changes.emit('order', { order, effects });
  return order;
}
