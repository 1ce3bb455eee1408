import type { Title } from '@orrery/access';
import type { Field } from '../form/types.ts';
import { isGateway, outcomeOf, type Graph, type Link } from '../process/graph.ts';
import { outcomesAt } from '../process/outcomes.ts';
import type { NodeType, ProcessNode } from '../process/types.ts';
import { plainly } from '../say.ts';
import { conditionFaults } from './conditions.ts';
import type { Fault } from './fault.ts';
import { faultAt, repeated } from './naming.ts';

/** How the nodes that no person decides can turn out. */
const OUTCOMES: Partial<Record<NodeType, string[]>> = {
  subprocess: ['approve', 'reject', 'timeout'],
  hook: ['approve', 'error'],
};

function edgeFault(graph: Graph, node: ProcessNode, link: Link): Title | undefined {
  const outcome = outcomeOf(link);
  const chooses = node.type === 'exclusive' || node.type === 'inclusive';
  const isPerson = node.type === 'task' || node.type === 'start';
  const deadline = 'deadline' in node ? node.deadline : undefined;

  if (node.type === 'end') return plainly('no edge may leave an end.', '结束节点不能有出线。');
  if (!chooses && (link.when || link.default))
    return plainly(
      'only an edge that leaves an exclusive or inclusive gateway may have a condition or be the default.',
      '只有排他网关或包容网关的出线可以设置条件或作为默认出线。',
    );
  if (link.when && link.default) return plainly('the default edge cannot have a condition.', '默认出线不能设置条件。');
  if (
    isPerson ? node.type === 'start' && outcome === 'reject' : !(OUTCOMES[node.type] ?? ['approve']).includes(outcome)
  )
    return plainly(`it never has the outcome "${outcome}".`, `该节点不会产生结果“${outcome}”。`);
  if (outcome === 'timeout' && (deadline?.action !== 'edge' || (deadline.outcome ?? 'timeout') !== 'timeout'))
    return plainly('no deadline takes its timeout edge.', '没有任何时限会走它的超时出线。');
  if (
    link.returns &&
    (node.type === 'start' || (node.type !== 'exclusive' && isGateway(node) && graph.leaving(node.id).length > 1))
  )
    return plainly('it cannot lead back to the start.', '该节点不能连回开始节点。');
  return undefined;
}

function* choiceFaults(graph: Graph, node: ProcessNode): Generator<Fault> {
  const leaving = graph.leaving(node.id);
  const defaults = leaving.filter((link) => link.default);
  const plain = leaving.filter((link) => !link.default && !link.when);
  const alwaysLeaves = plain.length > 0 && (node.type === 'inclusive' || leaving.length === 1);

  if (defaults.length > 1) {
    yield faultAt(graph, 'bad-edge', [node.id], plainly('it has several default edges.', '有多条默认出线。'));
  } else if (defaults.length === 0 && leaving.length > 0 && !alwaysLeaves) {
    const reason = plainly(
      'it has no default edge, to take when no condition holds.',
      '缺少默认出线，所有条件都不满足时将无路可走。',
    );
    yield faultAt(graph, 'no-default', [node.id], reason);
  } else if (node.type === 'exclusive' && leaving.length > 1) {
    for (const { to, index } of plain) {
      const reason = plainly(`its edge to "${to}" needs a condition.`, `通往“${to}”的出线需要条件。`);
      yield faultAt(graph, 'bad-edge', [node.id], reason, index);
    }
  }
}

function* outcomeFaults(graph: Graph, node: ProcessNode): Generator<Fault> {
  const outcomes = graph.leaving(node.id).map(outcomeOf);
  for (const outcome of repeated(outcomes)) {
    const reason = plainly(
      `several edges leave it on "${outcome}". Name their outcomes, or put a gateway after it.`,
      `有多条出线的结果都是“${outcome}”。请为它们命名，或在其后加一个网关。`,
    );
    yield faultAt(graph, 'bad-edge', [node.id], reason);
  }
  const isPerson = node.type === 'task' || node.type === 'start';
  if (outcomes.length > 0 && !(isPerson ? outcomesAt(graph, node.id).length > 0 : outcomes.includes('approve'))) {
    const reason = plainly('it is a dead end: no edge leaves it when it succeeds.', '这是死路：通过之后没有出线。');
    yield faultAt(graph, 'dead-end', [node.id], reason);
  }
}

/** What is wrong with the edges that leave a node. */
export function* edgeFaults(graph: Graph, node: ProcessNode, fields: Field[]): Generator<Fault> {
  for (const link of graph.leaving(node.id)) {
    const reason = edgeFault(graph, node, link);
    if (reason) yield faultAt(graph, 'bad-edge', [node.id], reason, link.index);
    for (const fault of link.when ? conditionFaults(link.when, fields) : [])
      yield faultAt(graph, 'bad-condition', [node.id], fault, link.index);
  }
  if (node.type === 'exclusive' || node.type === 'inclusive') yield* choiceFaults(graph, node);
  else if (node.type !== 'parallel' && node.type !== 'end') yield* outcomeFaults(graph, node);
}
