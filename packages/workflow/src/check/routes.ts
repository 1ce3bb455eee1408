import { reach, type Graph } from '../process/graph.ts';
import type { ProcessNode } from '../process/types.ts';
import { plainly } from '../say.ts';
import type { Catalog, Fault } from './fault.ts';
import { faultAt } from './naming.ts';

/** Whether a node holds an order until a person acts or time passes. */
function pauses(node: ProcessNode, catalog?: Catalog): boolean {
  if (node.type === 'timer') return node.hours !== 0;
  if (node.type !== 'subprocess') return node.type === 'task' || node.type === 'start';
  const child = catalog?.process(node.process ?? '');
  return child?.nodes.some(({ type }) => type === 'task' || type === 'timer' || type === 'subprocess') ?? true;
}

function* idleLoops(graph: Graph, catalog?: Catalog): Generator<Fault> {
  const after = (id: string) =>
    pauses(graph.node(id), catalog) ? [] : graph.leaving(id).flatMap((link) => (link.returns ? [] : link.to));
  const reaches = new Map([...graph.nodes.keys()].map((id) => [id, reach(after(id), after)]));
  const reported = new Set<string>();
  for (const [id, reached] of reaches) {
    if (!reached.has(id) || reported.has(id)) continue;
    const loop = [...reached].filter((other) => reaches.get(other)?.has(id));
    for (const member of loop) reported.add(member);
    const reason = plainly('this loop has no human step or timer.', '该循环中没有人工步骤或定时器。');
    yield faultAt(graph, 'idle-loop', loop, reason);
  }
}

/** The faults that show in the drawing alone: what cannot be reached, cannot be left, or spins. */
export function* routeFaults(graph: Graph, catalog?: Catalog): Generator<Fault> {
  const ids = [...graph.nodes.keys()];
  const reached = reach([graph.start], (id) => graph.leaving(id).map(({ to }) => to));
  for (const id of ids.filter((one) => !reached.has(one)))
    yield faultAt(graph, 'unreachable', [id], plainly('it is unreachable from the start.', '从开始节点无法到达。'));

  const ends = ids.filter((id) => graph.node(id).type === 'end');
  const finishing = reach(ends, (id) => graph.links.flatMap((link) => (link.to === id ? link.from : [])));
  const trapped = ids.filter((id) => reached.has(id) && !finishing.has(id));
  // What merely leads to a node with no way out is not at fault itself.
  const last = trapped.filter((id) => graph.leaving(id).length === 0);
  for (const id of last)
    yield faultAt(graph, 'dead-end', [id], plainly('it is a dead end: no edge leaves it.', '这是死路：没有出线。'));
  if (last.length === 0 && trapped.length > 0 && ends.length > 0)
    yield faultAt(
      graph,
      'dead-end',
      trapped,
      plainly('a dead end: no end can be reached.', '这是死路：无法到达结束节点。'),
    );

  yield* idleLoops(graph, catalog);
}
