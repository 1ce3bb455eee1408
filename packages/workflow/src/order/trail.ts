import type { Graph } from '../process/graph.ts';
import { isJoin, joinIsReady } from '../process/joins.ts';
import type { Arrival, Order, Visit } from './types.ts';

/** The visits that led to this one, latest first. Branches that merely ran beside it are not among them. */
export function pastOf(trail: readonly Visit[], visit: number): Visit[] {
  const causes = new Set([visit]);
  return trail.toReversed().filter(({ id, inputs }) => {
    if (causes.has(id)) for (const input of inputs) causes.add(input.visit);
    return causes.has(id) && id !== visit;
  });
}

export function isHuman(graph: Graph, node: string): boolean {
  const { type } = graph.node(node);
  return type === 'task' || type === 'start';
}

/**
 * What it takes to go back to a visit: the visits to undo, and the branches that an undone join had consumed and that
 * must wait there again. The order is then in a state that it could have reached by itself, so the proof still holds.
 */
export function undoing(graph: Graph, trail: readonly Visit[], target: Visit) {
  const undone = new Set([target.id]);
  const restored: Arrival[] = [];

  for (const { id, node, inputs } of trail.filter((visit) => visit.id > target.id)) {
    // An inclusive join may have gone on only because the branch that now comes back had turned away from it.
    const wentTooSoon = () =>
      isJoin(graph, node) &&
      !joinIsReady(graph, node, { edges: [...inputs, ...restored].map(({ edge }) => edge), steps: [target.node] });
    if (!inputs.some((input) => undone.has(input.visit)) && !wentTooSoon()) continue;
    undone.add(id);
    restored.push(...inputs.filter((input) => !undone.has(input.visit)));
  }
  return { undone, restored };
}

/** The nodes entered and the edges taken, by their place in the file, leaving out what a return has undone. */
export function pathOf({ trail, waiting }: Pick<Order, 'trail' | 'waiting'>): { nodes: string[]; edges: number[] } {
  const arrivals = [...trail.flatMap((visit) => visit.inputs), ...waiting];
  return { nodes: [...new Set(trail.map(({ node }) => node))], edges: [...new Set(arrivals.map(({ edge }) => edge))] };
}
