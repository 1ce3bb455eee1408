import { valueFields } from '../form/fields.ts';
import { LIMITS } from '../limits.ts';
import { graphOf, type Graph } from '../process/graph.ts';
import type { Process } from '../process/types.ts';
import { plainly, say } from '../say.ts';
import { edgeFaults } from './edges.ts';
import type { Catalog, Fault } from './fault.ts';
import { checkForm } from './form.ts';
import { faultAt, repeated } from './naming.ts';
import { proofFaults } from './proof.ts';
import { routeFaults } from './routes.ts';
import { nodeFindings, processFindings } from './settings.ts';

export * from './fault.ts';
export { checkForm };

/** With one of these, the states of an order are not worth exploring. */
const BREAKS_ROUTES: Fault['code'][] = ['bad-edge', 'unreachable', 'dead-end', 'idle-loop', 'no-default'];

function* outlineFaults({ nodes, edges }: Process, graph: Graph): Generator<Fault> {
  for (const id of repeated(nodes.map((node) => node.id)))
    yield faultAt(graph, 'duplicate', [id], plainly('two nodes have this id.', '节点标识重复。'));

  const starts = nodes.filter(({ type }) => type === 'start').map(({ id }) => id);
  if (starts.length !== 1)
    yield faultAt(
      graph,
      'no-start',
      starts,
      plainly('A process has exactly one start.', '流程必须有且只有一个开始节点。'),
    );

  for (const [index, { from, to }] of edges.entries()) {
    const missing = [from, to].find((id) => !graph.nodes.has(id));
    if (missing === undefined) continue;
    const message = plainly(
      `The edge from "${from}" to "${to}" names the node "${missing}", which does not exist.`,
      `从“${from}”到“${to}”的连线引用了不存在的节点“${missing}”。`,
    );
    yield { code: 'bad-edge', nodes: [from, to].filter((id) => graph.nodes.has(id)), edge: index, message };
  }
}

/** Every reason not to publish a process; none if it is sound. Its templates must already be copied into its form. */
export function checkProcess(process: Process, catalog?: Catalog): Fault[] {
  if (process.nodes.length > LIMITS.nodes || process.edges.length > LIMITS.edges) {
    const message = plainly(
      `A process has at most ${LIMITS.nodes} nodes and ${LIMITS.edges} edges.`,
      `流程最多 ${LIMITS.nodes} 个节点、${LIMITS.edges} 条连线。`,
    );
    return [{ code: 'too-large', nodes: [], message }];
  }
  const graph = graphOf(process);
  const scope = { process, graph, catalog, fields: valueFields(process.form.fields) };
  const outline = [...outlineFaults(process, graph)];
  const faults = [...outline, ...checkForm(process.form.fields, catalog)];

  for (const [code, reason] of processFindings(scope)) {
    const message = say((named) => [`The process: ${named(reason)}`, `流程设置：${named(reason)}`]);
    faults.push({ code, nodes: [], message });
  }
  for (const node of graph.nodes.values()) {
    for (const [code, reason] of nodeFindings(scope, node)) faults.push(faultAt(graph, code, [node.id], reason));
    faults.push(...edgeFaults(graph, node, scope.fields));
  }
  const hasEnd = process.nodes.some(({ type }) => type === 'end');
  if (!hasEnd) faults.push(faultAt(graph, 'no-end', [], plainly('A process needs an end.', '流程需要结束节点。')));
  if (outline.some(({ code }) => code !== 'bad-edge')) return faults;

  faults.push(...routeFaults(graph, catalog));
  if (hasEnd && !faults.some(({ code }) => BREAKS_ROUTES.includes(code))) faults.push(...proofFaults(graph));
  return faults;
}
