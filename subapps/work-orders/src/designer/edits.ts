import type { Edge, GatewayNode, NodeType, Point, Process, ProcessNode } from '@orrery/workflow/process';
import { overlap, sizeOf } from '../diagram/geometry.ts';
import { boxOf } from '../diagram/layout.ts';
import { freeName } from '../editing/binding.ts';

/** Steps by id, and lines by their place in the file. */
export interface Selection {
  nodes: readonly string[];
  edges: readonly number[];
}

export const NOTHING: Selection = { nodes: [], edges: [] };
export const stepAlone = (id: string): Selection => ({ nodes: [id], edges: [] });
export const lineAlone = (index: number): Selection => ({ nodes: [], edges: [index] });

const GAP = 70;
const ROW = 100;

export const nodeIn = ({ nodes }: Process, id: string | undefined) => nodes.find((node) => node.id === id);
export const chooses = (node?: ProcessNode) => node?.type === 'exclusive' || node?.type === 'inclusive';
const branches = (node?: ProcessNode) => chooses(node) || node?.type === 'parallel';
export const straightened = ({ points: _bends, ...edge }: Edge): Edge => edge;

export function freeId({ nodes }: Process, type: NodeType): string {
  return freeName(
    type,
    nodes.map(({ id }) => id),
  );
}

export function withNode(process: Process, next: ProcessNode): Process {
  return { ...process, nodes: process.nodes.map((node) => (node.id === next.id ? next : node)) };
}

export function withEdge(process: Process, index: number, next: Edge): Process {
  // A choice has one default, so making a line the default relieves the other.
  const relieved = ({ default: _was, ...edge }: Edge): Edge => edge;
  const edges = process.edges.map((edge) =>
    next.default && edge.default && edge.from === next.from ? relieved(edge) : edge,
  );
  return { ...process, edges: edges.with(index, next) };
}

/** Adds a line, with the settings that it most likely needs. */
export function connected(process: Process, from: string, to: string): Process {
  const source = nodeIn(process, from);
  const leaving = process.edges.filter((edge) => edge.from === from);
  const taken = leaving.map((edge) => edge.on ?? 'approve');
  const edge: Edge = { from, to };
  if (!branches(source) && taken.includes('approve')) {
    const second =
      source?.type === 'hook'
        ? 'error'
        : source?.type === 'task' || source?.type === 'subprocess'
          ? 'reject'
          : undefined;
    if (second && !taken.includes(second)) edge.on = second;
    else if (source?.type === 'task' || source?.type === 'start') edge.on = freeName('outcome', taken);
  }
  return withDefault({ ...process, edges: [...process.edges, edge] }, source);
}

/** Once a choice has several lines, the first that has no condition becomes its default. */
function withDefault(process: Process, node: ProcessNode | undefined): Process {
  const leaving = process.edges.filter(({ from }) => from === node?.id);
  const plain = leaving.find(({ when }) => !when);
  if (!chooses(node) || leaving.length < 2 || !plain || leaving.some((edge) => edge.default)) return process;
  return withEdge(process, process.edges.indexOf(plain), { ...plain, default: true });
}

/** Changes what kind of gateway a step is. The lines out of a parallel one have no conditions. */
export function withGateway(process: Process, node: GatewayNode): Process {
  const plain = ({ when: _when, default: _default, ...edge }: Edge): Edge => edge;
  const edges = process.edges.map((edge) => (edge.from === node.id && !chooses(node) ? plain(edge) : edge));
  return withDefault(withNode({ ...process, edges }, node), node);
}

/** A line keeps its bends only while both of its ends move together. */
export function movedSteps(process: Process, places: ReadonlyMap<string, Point>): Process {
  const shiftOf = (id: string): Point => {
    const [to, from] = [places.get(id), places.has(id) ? nodeIn(process, id)?.position : undefined];
    return to && from ? { x: to.x - from.x, y: to.y - from.y } : { x: 0, y: 0 };
  };
  const edges = process.edges.map((edge) => {
    if (!edge.points || !(places.has(edge.from) || places.has(edge.to))) return edge;
    const [one, other] = [shiftOf(edge.from), shiftOf(edge.to)];
    if (one.x !== other.x || one.y !== other.y) return straightened(edge);
    return { ...edge, points: edge.points.map(({ x, y }) => ({ x: x + one.x, y: y + one.y })) };
  });
  const nodes = process.nodes.map((node) => (places.has(node.id) ? { ...node, position: places.get(node.id) } : node));
  return { ...process, nodes, edges };
}

/** Adds a step with its centre at a point, or below that if another step is there. */
export function placed(process: Process, node: ProcessNode, centre: Point): Process {
  const size = sizeOf(node.type);
  const position = { x: Math.round(centre.x - size.width / 2), y: Math.round(centre.y - size.height / 2) };
  while (process.nodes.some((other) => overlap({ ...position, ...size }, boxOf(other), 8))) position.y += ROW;
  return { ...process, nodes: [...process.nodes, { ...node, position }] };
}

function spotAfter(source: ProcessNode, node: ProcessNode): Point {
  const { x, y, width, height } = boxOf(source);
  return { x: x + width + GAP * (chooses(source) ? 2 : 1) + sizeOf(node.type).width / 2, y: y + height / 2 };
}

/** Puts a step into a line, whose settings stay with its first half. The steps beyond move aside to make room. */
export function insertedInto(process: Process, index: number, node: ProcessNode): Process {
  const edge = process.edges[index];
  const [source, target] = [nodeIn(process, edge?.from), nodeIn(process, edge?.to)];
  if (!edge || !source || !target) return process;
  const [spot, { x: targetX, y, height }] = [spotAfter(source, node), boxOf(target)];
  const lack = spot.x + sizeOf(node.type).width / 2 + GAP - targetX;
  const beyond = targetX > boxOf(source).x && lack > 0 ? process.nodes.filter((one) => boxOf(one).x >= targetX) : [];
  const roomy = movedSteps(
    process,
    new Map(beyond.map((one) => [one.id, { x: boxOf(one).x + lack, y: boxOf(one).y }])),
  );

  const centre = branches(source) ? { x: spot.x, y: y + height / 2 } : spot;
  const split = withEdge(placed(roomy, node, centre), index, { ...straightened(edge), to: node.id });
  return node.type === 'end' ? split : connected(split, node.id, target.id);
}

/** Adds a step after another: into its one way on, or as a new branch. */
export function addedAfter(process: Process, source: ProcessNode, node: ProcessNode): Process {
  const onward = process.edges.findIndex((edge) => edge.from === source.id && (edge.on ?? 'approve') === 'approve');
  if (onward >= 0 && !branches(source) && node.type !== 'end') return insertedInto(process, onward, node);
  return connected(placed(process, node, spotAfter(source, node)), source.id, node.id);
}

/** Deletes steps and lines. Where a single step has one way on, the lines into it go on to there. */
export function without(process: Process, selection: Selection): Process {
  const starts = process.nodes.filter(({ type }) => type === 'start');
  const gone = new Set(selection.nodes.filter((id) => starts.length !== 1 || id !== starts[0]?.id));
  if (gone.size === 0 && selection.edges.length === 0) return process;
  const kept = process.edges.filter((_, index) => !selection.edges.includes(index));
  const [onward, ...others] = kept.filter(({ from }) => gone.has(from));
  const bridge = gone.size === 1 && others.length === 0 ? onward?.to : undefined;
  const edges = kept
    .map((edge) => (bridge && gone.has(edge.to) && edge.from !== bridge ? { ...straightened(edge), to: bridge } : edge))
    .filter(({ from, to }) => !gone.has(from) && !gone.has(to));
  return { ...process, nodes: process.nodes.filter(({ id }) => !gone.has(id)), edges };
}

export function renamedStep(process: Process, from: string, to: string): Process {
  const follow = (id: string) => (id === from ? to : id);
  return {
    ...process,
    nodes: process.nodes.map((node) => (node.id === from ? { ...node, id: to } : node)),
    edges: process.edges.map((edge) => ({ ...edge, from: follow(edge.from), to: follow(edge.to) })),
  };
}
