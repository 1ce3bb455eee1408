// One process, run to its end by Orrery's engine and by bpmn-engine. Each run returns the steps that it completed.
import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { checkProcess, submit, transition, type Order, type Process, type Result } from '@orrery/workflow';
import { Engine } from 'bpmn-engine';

const ROUTES = ['start s1 s2 s3 split', 'split s4 s5 join', 'split s6 s7 join', 'join s8 s9 s10 end'].map((route) =>
  route.split(' '),
);
const NODES = [...new Set(ROUTES.flat())];
const EDGES = ROUTES.flatMap((route) => route.slice(1).map((to, at) => ({ from: route[at]!, to })));
const TYPES = { start: 'start', end: 'end', split: 'parallel', join: 'parallel' };
const ELEMENTS = { start: 'startEvent', end: 'endEvent', split: 'parallelGateway', join: 'parallelGateway' };

/** In the order of completion, when the step that has waited longest always goes next. */
export const STEPS = ['s1', 's2', 's3', 's4', 's6', 's5', 's7', 's8', 's9', 's10'];

export type Runner = () => string[] | Promise<string[]>;

export function withOrrery(): Runner {
  const handlerOf = (step: string) => `handler-${step}`;
  const process = {
    format: 1,
    key: 'ten-steps',
    name: 'Ten steps',
    form: { fields: [] },
    nodes: NODES.map((id) =>
      id in TYPES ? { id, type: TYPES[id] } : { id, type: 'task', assign: [{ user: handlerOf(id) }] },
    ),
    edges: EDGES,
  } as Process;
  assert.deepEqual(checkProcess(process), []);

  const directory = {
    people: new Map(['creator', ...STEPS.map(handlerOf)].map((username) => [username, { active: true, roles: [] }])),
    departments: new Map(),
    membersOfRole: () => [],
    membersOfDepartment: () => [],
  };
  const context = () => ({ now: new Date(), directory });
  const orderIn = (result: Result): Order => ('refusal' in result ? assert.fail(result.refusal.code) : result.order);

  return () => {
    const submission = { id: 'order', title: 'Ten steps', data: {}, actor: { username: 'creator', roles: [] } };
    let order = orderIn(submit(process, submission, context()));
    while (order.status === 'open') {
      const { id: task, node } = order.tasks[0]!;
      const actor = { username: handlerOf(node), roles: [] };
      order = orderIn(transition(process, order, { type: 'act', action: 'approve', task, actor }, context()));
    }
    assert.equal(order.status, 'completed');
    return order.history.filter(({ action }) => action === 'approve').map(({ node }) => node!);
  };
}

export async function withBpmnEngine(): Promise<Runner> {
  const source = `<definitions id="ten-steps" xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL">
    <process id="process" isExecutable="true">
      ${NODES.map((id) => `<${ELEMENTS[id] ?? 'userTask'} id="${id}" />`).join('')}
      ${EDGES.map(({ from, to }) => `<sequenceFlow id="${from}-${to}" sourceRef="${from}" targetRef="${to}" />`).join('')}
    </process>
  </definitions>`;
  // The XML is parsed and resolved once, here, and the engine's logging is off.
  const [definition] = await new Engine({ source }).getDefinitions();
  const sourceContext = definition!.environment.options.source;
  const silent = { debug() {}, warn() {}, error() {} };

  return async () => {
    const waiting: { signal(): void }[] = [];
    const completed: string[] = [];
    const listener = new EventEmitter()
      .on('wait', (task) => waiting.push(task))
      .on('activity.end', ({ id, type }) => type === 'bpmn:UserTask' && completed.push(id));
    const engine = new Engine({ sourceContext, Logger: () => silent });
    const ended = engine.waitFor('end');
    await engine.execute({ listener });
    for (const task of waiting) task.signal();
    await ended;
    return completed;
  };
}
