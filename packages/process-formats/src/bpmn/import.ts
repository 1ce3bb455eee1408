import { FileError, say } from '@orrery/tables';
import { takeExpression } from '../draft/conditions.ts';
import { keyFrom, oneLine, refuseOversize, unique, type Draft, type DraftEdge } from '../draft/draft.ts';
import { finish, type Settings } from '../draft/finish.ts';
import { cornerOf, spread } from '../draft/layout.ts';
import { readTemplates } from '../ferry/form.ts';
import type { Template } from '../ferry/widgets.ts';
import {
  addImplicitSplits,
  attachBoundary,
  entrancesOf,
  inlineSubProcesses,
  joinLinks,
  raceAsTask,
} from './control-flow.ts';
import { readForms } from './form.ts';
import { noteLeftovers } from './leftovers.ts';
import { contentsOf, definitionOf, is, parseBpmn, type Element } from './model.ts';
import { calledBy, descriptionOf, nodeOf, type Reading } from './nodes.ts';
import { keptTitle, OWN_ATTRIBUTE, ownProcess } from './own-settings.ts';
import { laneRole } from './people.ts';
import { restoreEdge, restoreNode } from './restore.ts';

export interface ProcessInFile {
  id: string;
  name?: string;
}

/** Unless one is asked for: an executable process before a sketch, a caller before what it calls, then the largest. */
function chooseProcess(processes: Element[], wanted: string | undefined): Element {
  const called = new Set(processes.flatMap(contentsOf).map(calledBy));
  const rank = (process: Element) =>
    Number(!!process.isExecutable) * 2e6 + Number(!called.has(process.id)) * 1e6 + contentsOf(process).length;
  const chosen = wanted
    ? processes.find(({ id }) => id === wanted)
    : processes.toSorted((a, b) => rank(b) - rank(a))[0];
  if (chosen) return chosen;
  if (processes.length === 0)
    throw new FileError(say('The file holds no process with steps.', '文件中没有包含步骤的流程。'));
  const all = processes.map(({ id }) => id).join(', ');
  throw new FileError(
    say(`The file has no process "${wanted}". It has ${all}.`, `文件中没有流程“${wanted}”，只有 ${all}。`),
  );
}

/** The shapes and lines of the one diagram that shows most of a process. Another diagram has other coordinates. */
function drawingOf(definitions: Element, elements: Element[]): Map<Element | undefined, Element> {
  const drawings = (definitions.diagrams ?? []).map(
    ({ plane }) => new Map(plane?.planeElement?.map((shape) => [shape.bpmnElement, shape])),
  );
  const covered = (drawing: Map<Element | undefined, Element>) =>
    elements.filter((element) => drawing.has(element)).length;
  return drawings.toSorted((a, b) => covered(b) - covered(a))[0] ?? new Map();
}

function elementsOf(container: Element): Element[] {
  const elements = (container.flowElements ?? []).filter(
    (element) => is(element, 'FlowNode', 'SequenceFlow') && !element.triggeredByEvent,
  );
  return elements.flatMap((element) => [element, ...elementsOf(element)]);
}

const isOwn = (element: Element) => element.$attrs?.[OWN_ATTRIBUTE] !== undefined;

function readElements(reading: Reading, elements: Element[]): void {
  const { draft, definitions, process } = reading;
  const drawing = drawingOf(definitions, elements);
  const ids = new Map<Element | undefined, string>();
  const idOf = (element: Element | undefined) => ids.get(element) ?? element?.id ?? '';
  // A plain start is the one to keep, if there are several.
  const nodes = elements.filter(
    (element) => is(element, 'FlowNode') && !(is(element, 'BoundaryEvent') && isOwn(element)),
  );
  const plainStart = (element: Element) =>
    Number(!isOwn(process) && is(element, 'StartEvent') && !definitionOf(element));

  for (const element of nodes.toSorted((a, b) => plainStart(b) - plainStart(a))) {
    element.id ??= unique('step', (id) => elements.some((other) => other.id === id));
    const restored = restoreNode(reading, element);
    const node = restored ?? nodeOf(reading, element);
    const bounds = drawing.get(element)?.bounds;
    if (bounds && Number.isFinite(bounds.x + bounds.y + bounds.width + bounds.height)) {
      const { x, y, width, height } = bounds;
      if (!isOwn(process)) node.position = cornerOf(spread({ x: x + width / 2, y: y + height / 2 }), node.type);
      else if (!restored || restored.position) node.position = { x, y };
    }
    ids.set(element, node.id);
    draft.nodes.push(node);
  }
  for (const flow of elements.filter((element) => is(element, 'SequenceFlow'))) {
    const restored = restoreEdge(reading, flow, idOf);
    const edge: DraftEdge = restored ?? {
      id: flow.id,
      from: idOf(flow.sourceRef),
      to: idOf(flow.targetRef),
      label: oneLine(flow.name),
    };
    draft.edges.push(edge);
    if (restored) continue;
    if (flow.sourceRef?.default === flow) edge.default = true;
    else takeExpression(draft, edge, flow.conditionExpression?.body);
    const bends =
      drawing
        .get(flow)
        ?.waypoint?.slice(1, -1)
        .filter(({ x, y }) => Number.isFinite(x + y)) ?? [];
    if (bends.length > 0 && !isOwn(process)) edge.points = bends.slice(0, 100).map(spread);
  }
}

function rewriteControlFlow(reading: Reading, elements: Element[]): void {
  const { draft, process } = reading;
  const boundaries = elements.filter((element) => is(element, 'BoundaryEvent') && !isOwn(element));
  joinLinks(draft, elements);
  const entrances = entrancesOf(draft, process);
  if (entrances.length > 1 && !is(entrances[0], 'StartEvent')) {
    const id = unique('start', (taken) => !!draft.node(taken));
    draft.nodes.unshift({ id, type: 'start' });
    draft.edges.push(...entrances.map((entrance) => ({ from: id, to: entrance.id })));
  }
  inlineSubProcesses(draft, elements, boundaries);
  for (const gateway of elements.filter((element) => is(element, 'EventBasedGateway'))) raceAsTask(reading, gateway);
  for (const event of boundaries) attachBoundary(draft, event);
  addImplicitSplits(draft);
}

export async function readBpmn(
  draft: Draft,
  xml: string,
  forms: Template[],
  wanted?: string,
): Promise<{ settings: Settings; processes: ProcessInFile[] }> {
  const { definitions, warnings } = await parseBpmn(xml);
  const roots = definitions.rootElements ?? [];
  const pools = roots.flatMap(({ participants = [] }) => participants);
  const nameOf = (process: Element) =>
    oneLine(process.name) ?? oneLine(pools.find(({ processRef }) => processRef === process)?.name);
  const processes = roots.filter((root) => is(root, 'Process') && (root.flowElements?.length || isOwn(root)));
  const process = chooseProcess(processes, wanted);
  const elements = elementsOf(process);
  const flows = elements.filter((element) => is(element, 'SequenceFlow')).length;
  refuseOversize(elements.length - flows, flows);

  const exported = ownProcess(process);
  draft.fields.push(...(exported?.form.fields ?? []));
  readTemplates(draft, forms);
  const reading = { draft, definitions, process, warnings, rights: readForms(draft, elements) };
  readElements(reading, elements);
  noteLeftovers(draft, definitions, process, elements, warnings);
  // An export with nothing added to it comes back as it was, even as a draft with faults.
  if (!exported || !elements.every(isOwn)) {
    rewriteControlFlow(reading, elements);
    finish(draft, (id) =>
      elements.filter((element) => element.id === id).flatMap((element) => laneRole(reading, element) ?? []),
    );
  }
  for (const other of processes.filter((one) => one !== process)) {
    draft.note(
      { id: other.id, name: nameOf(other) },
      'This is another process in the file. Convert it on its own (--process).',
      '这是文件中的另一个流程，请单独转换。',
    );
  }

  // Modelers call every new process Process_1, and a shared key would make one the next version of another.
  const key =
    (/^process_?\d*$/i.test(process.id) ? keyFrom(nameOf(process))?.toLowerCase() : undefined) ??
    keyFrom(process.id) ??
    'process';
  const settings = exported
    ? {
        ...exported,
        name: keptTitle(exported.name, process.name) ?? exported.name,
        description: keptTitle(exported.description, descriptionOf(process)),
      }
    : { key, name: nameOf(process) ?? oneLine(definitions.name) ?? key, description: descriptionOf(process) };
  return { settings, processes: processes.map((one) => ({ id: one.id, name: nameOf(one) })) };
}
