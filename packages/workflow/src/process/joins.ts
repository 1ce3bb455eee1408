import { reach, type Graph, type Link } from './graph.ts';

/** Where an order's branches are: on edges, waiting to enter a node, and in open steps. */
export interface Marking {
  edges: readonly number[];
  steps: readonly string[];
}

export function isJoin(graph: Graph, id: string): boolean {
  const { type } = graph.node(id);
  return (type === 'parallel' || type === 'inclusive') && graph.arriving(id).length > 1;
}

const upstreams = new WeakMap<Link, Set<number>>();

/** The edges from which a branch can come to this edge of a join, without passing through that join. */
function upstreamOf(graph: Graph, link: Link): Set<number> {
  let upstream = upstreams.get(link);
  if (!upstream) {
    const links = reach([link], ({ from }) => (from === link.to ? [] : graph.arriving(from)));
    upstreams.set(link, (upstream = new Set([...links].map(({ index }) => index))));
  }
  return upstream;
}

/**
 * Whether a join goes on. A parallel one waits for every edge. An inclusive one, as in BPMN 2.0, waits for each branch
 * that can still come to an empty edge and cannot come to a filled one.
 */
export function joinIsReady(graph: Graph, id: string, marking: Marking): boolean {
  const arriving = graph.arriving(id);
  const empty = arriving.filter(({ index }) => !marking.edges.includes(index));
  if (empty.length === 0) return true;
  if (graph.node(id).type === 'parallel' || empty.length === arriving.length) return false;

  const filled = arriving.filter((link) => !empty.includes(link));
  const branches = [
    ...marking.edges.map((edge) => [edge]),
    ...marking.steps.map((step) => graph.leaving(step).map(({ index }) => index)),
  ];
  const comesTo = (links: Link[], edges: number[]) =>
    links.some((link) => edges.some((edge) => upstreamOf(graph, link).has(edge)));
  return !branches.some((edges) => comesTo(empty, edges) && !comesTo(filled, edges));
}
