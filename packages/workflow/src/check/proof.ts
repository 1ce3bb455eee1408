import { LIMITS } from '../limits.ts';
import { isGateway, reach, type Graph } from '../process/graph.ts';
import { plainly, say } from '../say.ts';
import { explore } from './explore.ts';
import type { Fault } from './fault.ts';
import { faultAt, mention } from './naming.ts';

/** The first steps after a gateway: what a user would see twice. */
function stepsAfter(graph: Graph, id: string): string[] {
  const next = (one: string) => (isGateway(graph.node(one)) ? graph.leaving(one).map(({ to }) => to) : []);
  return [...reach([id], next)].filter((one) => !isGateway(graph.node(one)));
}

function openTwice(graph: Graph, id: string): Fault {
  const steps = stepsAfter(graph, id);
  const names = mention(graph, steps);
  const reason = say((named) => [
    `two parallel branches can both come here, so ${named(names)} could be open twice. Join them with a parallel or inclusive gateway first.`,
    `两个并行分支都可能到达这里，${named(names)} 可能被同时打开两次。请先用并行网关或包容网关汇合。`,
  ]);
  return { ...faultAt(graph, 'open-twice', [id], reason), nodes: [...new Set([id, ...steps])] };
}

/** The fault, if any, that shows only when an order's branches are followed together. */
export function proofFaults(graph: Graph): Fault[] {
  const verdict = explore(graph);
  switch (verdict.kind) {
    case 'sound':
      return [];
    case 'open-twice':
      return [openTwice(graph, verdict.node)];
    case 'stuck': {
      const reason = plainly(
        'this join can wait for ever, for a branch that was not taken. Merge alternatives with an exclusive or inclusive gateway.',
        '该汇合可能永远等待一个未被选中的分支。请用排他网关或包容网关合并可选分支。',
      );
      return [faultAt(graph, 'stuck-join', verdict.joins, reason)];
    }
    case 'endless':
      return [
        faultAt(
          graph,
          'dead-end',
          verdict.nodes,
          plainly('an order here can never finish.', '工单到这里后永远无法结束。'),
        ),
      ];
    case 'too-large': {
      const reason = plainly(
        `The process has over ${LIMITS.states} states, too many to prove it sound. Move a part into a sub-process.`,
        `流程的状态数超过 ${LIMITS.states}，无法完成校验。请将一部分拆为子流程。`,
      );
      return [faultAt(graph, 'too-large', [], reason)];
    }
  }
}
