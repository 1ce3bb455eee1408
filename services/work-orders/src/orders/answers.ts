import { collection } from '../records/collection.ts';
import { orders, type StoredOrder } from './model.ts';

/** An answer is written with its change, in the order's document. Each copies the order's tasks, so only so many fit. */
export const ANSWERS_IN_ORDER = 20;

const olderAnswers = collection<{ _id: string; answer: string }>('answers');

/** Copies out the answer that the order's next one will push off. Doing so twice, or in vain, does no harm. */
export async function makeRoomForAnswer({ id, requests }: StoredOrder): Promise<void> {
  if (requests.length < ANSWERS_IN_ORDER) return;
  const oldest = (await orders().findOne({ _id: id }, { projection: { _id: 1, answers: { $slice: 1 } } }))?.answers[0];
  if (!oldest) return;
  await olderAnswers().updateOne({ _id: `${id}:${oldest.key}` }, { $set: { answer: oldest.answer } }, { upsert: true });
}

/** Looks in the order first: an answer leaves it only after it has been copied. */
export async function findAnswer(id: string, key: string): Promise<string | undefined> {
  const projection = { answers: { $elemMatch: { key } } };
  const recent = (await orders().findOne({ _id: id }, { projection }))?.answers?.[0];
  return (recent ?? (await olderAnswers().findOne({ _id: `${id}:${key}` })))?.answer;
}
