import { isGateway, type Edge, type NodeType, type Point, type Process, type ProcessNode } from '@orrery/workflow';
import { unique } from '../draft/draft.ts';
import { durationOf } from '../draft/duration.ts';
import { autoLayout, sizeOf } from '../draft/layout.ts';
import { moddle, type Element } from './model.ts';
import { OWN_ATTRIBUTE, OWN_NAMESPACE, shown, shownCondition, shownPeople } from './own-settings.ts';

const TYPES: Record<NodeType, string> = {
  start: 'StartEvent',
  end: 'EndEvent',
  task: 'UserTask',
  exclusive: 'ExclusiveGateway',
  parallel: 'ParallelGateway',
  inclusive: 'InclusiveGateway',
  subprocess: 'CallActivity',
  timer: 'IntermediateCatchEvent',
  hook: 'ServiceTask',
};

type Box = Point & { width: number; height: number };
const BOUNDARY_SIZE = 36;

function create(type: string, properties: object = {}, attributes: Record<string, string | undefined> = {}): Element {
  const defined = (record: object) =>
    Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));
  const element = moddle.create(type.includes(':') ? type : `bpmn:${type}`, defined(properties));
  Object.assign(element.$attrs ?? {}, defined(attributes));
  return element;
}

const expression = (body: string | undefined) =>
  body === undefined ? undefined : create('FormalExpression', { body });
const timer = (hours?: number, at?: string) =>
  create('TimerEventDefinition', {
    timeDuration: expression(hours === undefined ? undefined : durationOf(hours)),
    timeDate: expression(at),
  });
const settings = (value: object) => ({ [OWN_ATTRIBUTE]: JSON.stringify(value) });

function texts({ name, description }: Pick<ProcessNode, 'name' | 'description'>) {
  const text = shown(description);
  return { name: shown(name), documentation: text ? [create('Documentation', { text })] : undefined };
}

/** What the standard can say of a node. */
function standardOf(node: ProcessNode): object {
  if (node.type === 'subprocess') return { calledElement: node.process };
  if (node.type === 'timer')
    return { eventDefinitions: [timer(node.hours, node.at ?? (node.field && `\${${node.field}}`))] };
  if (node.type === 'end' && (node.cancelOthers || (node.result ?? 'completed') !== 'completed'))
    return { eventDefinitions: [create('TerminateEventDefinition')] };
  if (node.type !== 'task' || (node.mode ?? 'any') === 'any') return {};
  const enough =
    typeof node.mode === 'object' ? `\${nrOfCompletedInstances / nrOfInstances >= ${node.mode.ratio}}` : undefined;
  return {
    loopCharacteristics: create('MultiInstanceLoopCharacteristics', {
      isSequential: node.mode === 'sequence',
      completionCondition: expression(enough),
    }),
  };
}

/** The event on a step's boundary that an edge leaves from, if no person and no success takes that edge. */
function boundaryDefinition(node: ProcessNode | undefined, { on }: Edge): Element | undefined {
  if (on === 'timeout' && node && 'deadline' in node && node.deadline) return timer(node.deadline.hours);
  return (on === 'error' && node?.type === 'hook') || (on === 'reject' && node?.type === 'subprocess')
    ? create('ErrorEventDefinition')
    : undefined;
}

function routeOf(from: Box, to: Box, bends: Point[] = []): Point[] {
  const [start, end] = [
    { x: from.x + from.width, y: from.y + from.height / 2 },
    { x: to.x, y: to.y + to.height / 2 },
  ];
  if (bends.length > 0 || (start.y === end.y && start.x < end.x)) return [start, ...bends, end];
  const middle = (start.x + end.x) / 2;
  if (start.x < end.x) return [start, { x: middle, y: start.y }, { x: middle, y: end.y }, end];
  // An edge that leads back passes below both of its nodes.
  const [out, back] = [from.x + from.width / 2 + 10, to.x + to.width / 2 - 10];
  const below = Math.max(from.y + from.height, to.y + to.height) + 40;
  return [
    { x: out, y: from.y + from.height },
    { x: out, y: below },
    { x: back, y: below },
    { x: back, y: to.y + to.height },
  ];
}

/** A BPMN 2.0 file with a diagram. Importing it gives the same process. */
export async function exportBpmn({ nodes, edges, ...rest }: Process): Promise<string> {
  const taken = new Set<string>();
  const xmlId = (wanted: string) => {
    const id = unique(
      wanted.replace(/[^\w.-]/g, '_').replace(/^(?![A-Za-z_])/, '_'),
      (name) => taken.has(name) || name in Object.prototype,
    );
    taken.add(id);
    return id;
  };
  const places = nodes.every(({ position }) => position) ? undefined : autoLayout(nodes, edges);
  const boxes = new Map<Element, Box>();
  const elements = new Map<string, Element>();
  const processId = xmlId(rest.key);

  for (const node of nodes) {
    const { candidateUsers, candidateGroups } = shownPeople(node);
    const attributes = {
      'camunda:candidateUsers': candidateUsers,
      'camunda:candidateGroups': candidateGroups,
      ...settings(node),
    };
    const element = create(TYPES[node.type], { id: xmlId(node.id), ...texts(node), ...standardOf(node) }, attributes);
    elements.set(node.id, element);
    // In BPMN a timer is a circle, like the start.
    boxes.set(element, {
      x: 0,
      y: 0,
      ...(node.position ?? places?.get(node.id)),
      ...sizeOf(node.type === 'timer' ? 'start' : node.type),
    });
  }

  const lines: Element[] = [];
  const flows = edges.map((edge, index) => {
    const node = nodes.find(({ id }) => id === edge.from);
    let source = elements.get(edge.from);
    const target = elements.get(edge.to);
    const definition = boundaryDefinition(node, edge);
    const host = source && boxes.get(source);
    if (definition && host) {
      source = create(
        'BoundaryEvent',
        { id: xmlId(`${edge.from}_${edge.on}`), attachedToRef: source, eventDefinitions: [definition] },
        settings({}),
      );
      const x = host.x + host.width - (edge.on === 'timeout' ? 1.5 : 3) * BOUNDARY_SIZE;
      boxes.set(source, {
        x,
        y: host.y + host.height - BOUNDARY_SIZE / 2,
        width: BOUNDARY_SIZE,
        height: BOUNDARY_SIZE,
      });
    }
    const rivals = edges.filter((other) => other.from === edge.from && !boundaryDefinition(node, other));
    const condition = shownCondition(edge, !definition && !!node && !isGateway(node) && rivals.length > 1);
    const properties = {
      id: xmlId(edge.id ?? `Flow_${index + 1}`),
      name: shown(edge.label),
      sourceRef: source,
      targetRef: target,
      conditionExpression: expression(condition),
    };
    const flow = create('SequenceFlow', properties, settings(edge));
    if (source && edge.default && (node?.type === 'exclusive' || node?.type === 'inclusive')) source.default = flow;
    if (source) source.outgoing = [...(source.outgoing ?? []), flow];
    if (target) target.incoming = [...(target.incoming ?? []), flow];

    const [from, to] = [source && boxes.get(source), target && boxes.get(target)];
    const waypoint = from && to && routeOf(from, to, edge.points).map((point) => create('dc:Point', point));
    if (waypoint) lines.push(create('bpmndi:BPMNEdge', { id: xmlId(`${flow.id}_di`), bpmnElement: flow, waypoint }));
    return flow;
  });

  const process = create(
    'Process',
    { id: processId, isExecutable: false, ...texts(rest), flowElements: [...boxes.keys(), ...flows] },
    settings(rest),
  );
  const shapes = [...boxes].map(([bpmnElement, box]) =>
    create('bpmndi:BPMNShape', { id: xmlId(`${bpmnElement.id}_di`), bpmnElement, bounds: create('dc:Bounds', box) }),
  );
  const plane = create('bpmndi:BPMNPlane', {
    id: xmlId('Plane'),
    bpmnElement: process,
    planeElement: [...shapes, ...lines],
  });
  const definitions = create(
    'Definitions',
    {
      id: xmlId('Definitions'),
      targetNamespace: OWN_NAMESPACE,
      exporter: 'Orrery',
      rootElements: [process],
      diagrams: [create('bpmndi:BPMNDiagram', { id: xmlId('Diagram'), plane })],
    },
    { 'xmlns:orrery': OWN_NAMESPACE, 'xmlns:camunda': 'http://camunda.org/schema/1.0/bpmn' },
  );
  return (await moddle.toXML(definitions, { format: true })).xml;
}
