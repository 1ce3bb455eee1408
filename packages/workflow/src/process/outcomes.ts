import type { Title } from '@orrery/access';
import { outcomeOf, type Graph } from './graph.ts';

export interface Outcome {
  name: string;
  label?: Title;
}

/** What a person may choose at a task or at the start, besides rejecting. */
export function outcomesAt(graph: Graph, node: string): Outcome[] {
  return graph
    .leaving(node)
    .map((link) => (link.label ? { name: outcomeOf(link), label: link.label } : { name: outcomeOf(link) }))
    .filter(({ name }) => name !== 'reject' && name !== 'timeout');
}
