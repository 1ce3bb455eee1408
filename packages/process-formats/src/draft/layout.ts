import dagre from '@dagrejs/dagre';
import type { Edge, NodeType, Point, ProcessNode } from '@orrery/workflow';

/** As the designer draws them. */
export function sizeOf(type: NodeType): { width: number; height: number } {
  return ['task', 'hook', 'timer', 'subprocess'].includes(type)
    ? { width: 160, height: 60 }
    : { width: 44, height: 44 };
}

export function cornerOf(centre: Point, type: NodeType): Point {
  const { width, height } = sizeOf(type);
  return { x: Math.round(centre.x - width / 2), y: Math.round(centre.y - height / 2) };
}

/** Other tools draw steps narrower, so their drawings are spread out to keep steps apart. */
export function spread({ x, y }: Point): Point {
  return { x: Math.round(x * 1.7), y: Math.round(y * 1.2) };
}

/** Untangling takes seconds past this many edges, so then only one edge into each node counts. */
const MOST_EDGES = 150;

/** A place for each node, from left to right. */
export function autoLayout(nodes: ProcessNode[], edges: Edge[]): Map<string, Point> {
  const graph = new dagre.graphlib.Graph().setGraph({ rankdir: 'LR', nodesep: 50, ranksep: 80 });
  for (const { id, type } of nodes) graph.setNode(`#${id}`, sizeOf(type));
  const entered = new Set<string>();
  for (const { from, to } of edges) {
    if (!graph.hasNode(`#${from}`) || !graph.hasNode(`#${to}`) || (edges.length > MOST_EDGES && entered.has(to)))
      continue;
    graph.setEdge(`#${from}`, `#${to}`, {});
    entered.add(to);
  }
  if (nodes.length > 0) dagre.layout(graph);
  return new Map(nodes.map(({ id, type }) => [id, cornerOf(graph.node(`#${id}`) as Point, type)]));
}
