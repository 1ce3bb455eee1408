import type { Title } from '@orrery/access';
import type { Edge, Process, ProcessNode } from './types.ts';

/** An edge with its place in the file, which is how an order refers to it. */
export interface Link extends Edge {
  index: number;
  /** Taking it undoes everything since its target, as the `return` action does, rather than moving one branch on. */
  returns: boolean;
}

export interface Graph {
  start: string;
  nodes: Map<string, ProcessNode>;
  links: Link[];
  node(id: string): ProcessNode;
  /** Every edge that leaves a node. */
  leaving(id: string): Link[];
  /** The edges on which a branch can arrive at a node: all but those that return. */
  arriving(id: string): Link[];
}

export function nameOf(node: ProcessNode): Title {
  return node.name || node.id;
}

export function outcomeOf(edge: Edge): string {
  return edge.on ?? 'approve';
}

export function isGateway({ type }: ProcessNode): boolean {
  return type === 'exclusive' || type === 'parallel' || type === 'inclusive';
}

/** Whether reaching this node ends the order, whatever other branches are open. */
export function endsAll(node: ProcessNode): boolean {
  return node.type === 'end' && (node.cancelOthers === true || (node.result ?? 'completed') !== 'completed');
}

/** Everything that can be reached from these, themselves included. */
export function reach<Item>(from: Iterable<Item>, next: (item: Item) => Iterable<Item>): Set<Item> {
  const reached = new Set(from);
  for (const item of reached) for (const other of next(item)) reached.add(other);
  return reached;
}

function indexed(links: Link[], keyOf: (link: Link) => string): (id: string) => Link[] {
  const groups = new Map<string, Link[]>();
  for (const link of links) groups.set(keyOf(link), [...(groups.get(keyOf(link)) ?? []), link]);
  return (id) => groups.get(id) ?? [];
}

function build(process: Process): Graph {
  const nodes = new Map(process.nodes.map((node) => [node.id, node]));
  const start = process.nodes.find((node) => node.type === 'start')?.id ?? '';
  const links = process.edges
    .map((edge, index) => ({ ...edge, index, returns: edge.to === start }))
    .filter(({ from, to }) => nodes.has(from) && nodes.has(to));
  const leaving = indexed(links, (link) => link.from);

  for (const link of links) {
    if (link.returns || nodes.get(link.from)?.type !== 'task' || outcomeOf(link) === 'approve') continue;
    const around = reach([start], (id) => (id === link.to ? [] : leaving(id).map(({ to }) => to)));
    // The target lies on every route to this task, so the order has been there.
    link.returns = link.from !== link.to && around.has(link.to) && !around.has(link.from);
  }

  const node = (id: string) => {
    const found = nodes.get(id);
    if (!found) throw new Error(`Process ${process.key} has no node ${id}.`);
    return found;
  };
  const forward = links.filter((link) => !link.returns);
  return { start, nodes, links, node, leaving, arriving: indexed(forward, (link) => link.to) };
}

const graphs = new WeakMap<Process, Graph>();

/** Kept for each process object, so never change one in place. */
export function graphOf(process: Process): Graph {
  let graph = graphs.get(process);
  if (!graph) graphs.set(process, (graph = build(process)));
  return graph;
}
