// A process from its start to its end, in memory, beside bpmn-engine running the same one.
import assert from 'node:assert/strict';
import { compare, type Figure } from '../figures.ts';
import { STEPS, withBpmnEngine, withOrrery, type Runner } from '../rivals/ten-steps.ts';

const LEAST_MS = 1000;

async function runsPerSecond(run: Runner): Promise<number> {
  const start = performance.now();
  let runs = 0;
  for (; performance.now() - start < LEAST_MS; runs += 1) assert.equal((await run()).join(), STEPS.join());
  return (runs * 1000) / (performance.now() - start);
}

export default async function* (): AsyncGenerator<Figure> {
  const [ours, other] = [withOrrery(), await withBpmnEngine()];
  yield compare(
    {
      measure: 'A ten-step process with a split and a join, in memory',
      beside: 'bpmn-engine, same process',
      unit: 'runs/s',
      target: { atLeast: 20 },
    },
    () => runsPerSecond(ours),
    () => runsPerSecond(other),
  );
}
