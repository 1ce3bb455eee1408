import { Graph, layout } from '@dagrejs/dagre';
import type { Edge, Point, Process, ProcessNode } from '@orrery/workflow/process';
import { overlap, sizeOf, type Box, type Direction } from './geometry.ts';

export type Drawing = Pick<Process, 'nodes' | 'edges'>;

const LABEL = { width: 84, height: 20 };

const hasLabel = ({ label, on, when, default: otherwise }: Edge) => !!(label ?? on ?? when ?? otherwise);
const rounded = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });

export function boxOf({ type, position = { x: 0, y: 0 } }: ProcessNode): Box {
  return { ...position, ...sizeOf(type) };
}

/** Whether every node has a place of its own. */
export function isLaidOut({ nodes }: Drawing): boolean {
  const boxes = nodes.map(boxOf);
  return (
    nodes.every((node) => node.position) &&
    boxes.every((box, at) => !boxes.slice(at + 1).some((other) => overlap(box, other)))
  );
}

/** The same drawing with new positions for its nodes, and bends that take its edges around them. */
export function autoLayout<Given extends Drawing>(drawing: Given, direction: Direction = 'across'): Given {
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ rankdir: direction === 'across' ? 'LR' : 'TB', ranksep: 44, nodesep: 36, edgesep: 20 });
  // Places stand in for ids, which are the designer's own text and may be `constructor`.
  const places = new Map(drawing.nodes.map(({ id }, index) => [id, `n${index}`]));
  for (const [index, { type }] of drawing.nodes.entries()) graph.setNode(`n${index}`, { ...sizeOf(type) });

  const links = drawing.edges.map((edge, index) => {
    const [v, w] = [places.get(edge.from), places.get(edge.to)];
    if (!v || !w || v === w) return undefined;
    const link = { v, w, name: String(index) };
    graph.setEdge(link, hasLabel(edge) ? { ...LABEL, labelpos: 'c' } : {});
    return link;
  });
  layout(graph);

  const nodes = drawing.nodes.map((node, index) => {
    const { x, y, width, height } = graph.node(`n${index}`) as Box;
    return { ...node, position: rounded({ x: x - width / 2, y: y - height / 2 }) };
  });
  const edges = drawing.edges.map(({ points: _old, ...edge }, index) => {
    const link = links[index];
    const bends = link ? (graph.edge(link) as { points: Point[] }).points.slice(1, -1) : [];
    // A lone bend lies between neighbours, where a plain elbow looks better unless a label needs the spot.
    return bends.length > 1 || (bends.length === 1 && hasLabel(edge)) ? { ...edge, points: bends.map(rounded) } : edge;
  });
  return { ...drawing, nodes, edges };
}
