import type { Directory } from '@orrery/service-kit';
import mongoose from 'mongoose';
import { counters, orders } from '../../../services/work-orders/src/orders/model.ts';
import { addToTotals, differencesOf, totals } from '../../../services/work-orders/src/stats/totals.ts';
import { range } from '../figures.ts';
import { counted, HOUR, storyteller } from './history.ts';
import { PROCESSES } from './processes.ts';

export const YEAR = 365 * 24 * HOUR;
const BATCH = 10_000;

/** Spreads orders over the year before `now`, in the database that mongoose is connected to. */
export async function fill(directory: Directory, count: number, now: number): Promise<void> {
  await mongoose.connection.dropDatabase();
  const tell = storyteller(directory, count);
  let storing;
  for (let first = 0; first < count; first += BATCH) {
    const documents = range(Math.min(BATCH, count - first)).map((offset) => {
      const serial = first + offset + 1;
      const createdAt = Math.floor(now - YEAR + (YEAR * serial) / (count + 1));
      return tell({ serial, process: PROCESSES[serial % PROCESSES.length]!, createdAt, until: now });
    });
    await storing;
    await addToTotals(first + 1, differencesOf(documents));
    storing = orders().insertMany(documents.map(counted), { ordered: false });
    await new Promise(setImmediate);
    if ((first + BATCH) % 100_000 === 0) console.error(`  ${(first + BATCH).toLocaleString('en')} orders`);
  }
  await storing;
  await totals().updateMany({}, { $set: { batch: 0 } });
  await counters().insertOne({ _id: 'orders', value: count });
}
