import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { FromStation } from '@orrery/inspection';
import { countResults, type Delivery, type Receipt } from './count.ts';

/** One station is answered at once. With many, a short pause makes each write carry more and leaves the CPU free. */
const PAUSE_MS = { eachRun: 3, most: 150 };

/**
 * Gathers results into batches. The promise settles once the result is stored, and only then is it acknowledged. So
 * nothing waits here but what stations have in flight, and memory stays bounded.
 */
export function createIntake(onStored: (receipt: Receipt) => void) {
  let gathering: { deliveries: Map<string, Delivery>; stored: Promise<void> } | undefined;
  let free: Promise<unknown> = Promise.resolve();

  function gather() {
    const deliveries = new Map<string, Delivery>();
    const stored: Promise<void> = free.then(async () => {
      await nextTurn();
      gathering = undefined;
      for (const receipt of await countResults([...deliveries.values()])) onStored(receipt);
    });
    const pause = () => Math.min((deliveries.size - 1) * PAUSE_MS.eachRun, PAUSE_MS.most);
    free = stored.catch(() => undefined).then(() => (pause() > 0 ? sleep(pause()) : undefined));
    return { deliveries, stored };
  }

  return (station: string, result: FromStation['result']): Promise<void> => {
    gathering ??= gather();
    const id = `${station}/${result.run}`;
    const delivery = gathering.deliveries.get(id) ?? { station, run: result.run, results: [] };
    gathering.deliveries.set(id, delivery);
    delivery.results.push(result);
    return gathering.stored;
  };
}
