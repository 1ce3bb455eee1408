import { titleIn, type Language } from '@orrery/access';
import { graphOf, nameOf, simulate, STATUSES, textSchema, type Process, type Sample } from '@orrery/workflow';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { contextFor } from '../orders/context.ts';

const MOST_PEOPLE = 50;

export const simulationSchema = z
  .object({
    steps: z.array(
      z.object({
        node: z.string(),
        name: textSchema,
        mode: z.union([z.enum(['any', 'all', 'sequence']), z.object({ ratio: z.number() })]),
        candidates: z.array(z.string()),
        people: z.array(z.object({ username: z.string(), name: z.string() })).describe(`The first ${MOST_PEOPLE}`),
        peopleCount: z.number(),
        fallback: z.boolean(),
        skipped: z.boolean(),
        dueAt: z.string().optional(),
      }),
    ),
    nodes: z.array(z.string()),
    edges: z.array(z.number()).describe('By their place in the process file'),
    status: z.enum(STATUSES),
    errors: z.array(z.object({ path: z.string(), message: z.string() })),
  })
  .meta({ id: 'Simulation' });

export async function runSimulation(engine: Engine, process: Process, sample: Sample, language: Language) {
  const context = await contextFor(engine, process, { data: sample.data, uploader: sample.creator.username });
  const { steps, errors, ...route } = simulate(process, sample, context);
  const person = (username: string) => ({ username, name: context.directory.people.get(username)?.name ?? username });
  return {
    ...route,
    errors: errors.map(({ path, message }) => ({ path, message: titleIn(message, language) })),
    steps: steps.map((step) => {
      const node = graphOf(process).node(step.node);
      const mode = (node.type === 'task' && node.mode) || 'any';
      const people = step.people.slice(0, MOST_PEOPLE).map(person);
      return { ...step, name: nameOf(node), mode, people, peopleCount: step.people.length };
    }),
  };
}
