import type { ProcessNode, Rights, TimerNode } from '@orrery/workflow';
import { keyFrom, oneLine, type Draft } from '../draft/draft.ts';
import { hoursIn } from '../draft/duration.ts';
import { hookFor, noteTrigger, waitFor, type Base } from '../draft/stand-ins.ts';
import { definitionOf, extensionAttribute, extensionsOf, is, vendorAttribute, type Element } from './model.ts';
import { laneRole, peopleOf, type Cast } from './people.ts';

export interface Reading extends Cast {
  definitions: Element;
  /** What each step may do with the form. */
  rights: Map<string, Rights>;
}

export function descriptionOf(element: Element): string | undefined {
  return oneLine(element.documentation?.map(({ text }) => text ?? '').join(' '), 2000);
}

export function timerHours(event: Element | undefined): number | undefined {
  const timer = definitionOf(event);
  return hoursIn(timer?.timeDuration?.body) ?? hoursIn(timer?.timeCycle?.body);
}

export function passage(draft: Draft, id: string): ProcessNode {
  draft.passages.add(id);
  return { id, type: 'exclusive' };
}

function timerOf(event: Element, base: Base): TimerNode | undefined {
  const hours = timerHours(event);
  if (hours) return { ...base, type: 'timer', hours };
  const date = definitionOf(event)?.timeDate?.body?.trim() ?? '';
  // A time with no zone would mean something else on each machine.
  const zoned = /^\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d)$/.test(date) && !Number.isNaN(Date.parse(date));
  return zoned ? { ...base, type: 'timer', at: new Date(date).toISOString() } : undefined;
}

function endOf({ draft }: Reading, event: Element, base: Base): ProcessNode {
  const definition = definitionOf(event);
  if (is(definition, 'TerminateEventDefinition')) return { ...base, type: 'end', cancelOthers: true };
  if (is(definition, 'ErrorEventDefinition', 'CancelEventDefinition'))
    return { ...base, type: 'end', result: 'terminated' };
  if (definition) draft.note(event, 'What it sent on ending is not carried over.', '其结束时发出的事件未转换。');
  return { ...base, type: 'end' };
}

function eventOf(reading: Reading, event: Element, base: Base): ProcessNode {
  const { draft } = reading;
  const definition = definitionOf(event);
  if (is(event, 'StartEvent') && !is(event.$parent, 'SubProcess')) {
    if (definition) noteTrigger(draft, base);
    return { ...base, type: 'start', fields: reading.rights.get(event.id) };
  }
  if (is(event, 'EndEvent')) return endOf(reading, event, base);
  if (is(event, 'StartEvent', 'BoundaryEvent') || is(definition, 'LinkEventDefinition'))
    return passage(draft, event.id);
  if (is(event, 'IntermediateCatchEvent'))
    return timerOf(event, base) ?? { ...waitFor(draft, base), assign: laneRole(reading, event) };
  if (definition) return hookFor(draft, base);
  draft.note(event, 'It only marks a point in the process, and was left out.', '它仅标记流程中的一个位置，已略过。');
  return passage(draft, event.id);
}

function taskOf(reading: Reading, task: Element, base: Base): ProcessNode {
  const hours = hoursIn(vendorAttribute(task, 'dueDate'));
  return {
    ...base,
    type: 'task',
    ...peopleOf(reading, task),
    fields: reading.rights.get(task.id),
    deadline: hours ? { hours } : undefined,
  };
}

export function calledBy(call: Element): string | undefined {
  const called = call.calledElement ?? extensionAttribute(extensionsOf(call, 'calledElement')[0], 'processId');
  return called?.slice(called.indexOf(':') + 1) || undefined;
}

function callOf(reading: Reading, call: Element, base: Base): ProcessNode {
  const { draft, definitions } = reading;
  const called = calledBy(call);
  if (definitions.rootElements?.some((root) => root.id === called && is(root, 'GlobalTask')))
    return taskOf(reading, call, base);
  const mapped = called && draft.refer('processes', called, call.id);
  const process = mapped ?? (/[$#]\{|^=/.test(called ?? '') ? undefined : keyFrom(called));
  if (process && !mapped)
    draft.note(
      call,
      `It starts the process "${process}", which must be published first.`,
      `它会发起流程“${process}”，请先发布该流程。`,
    );
  return { ...base, type: 'subprocess', process };
}

/** The node that a flow node of another tool's file becomes. A sub-process's node is the way into its contents. */
export function nodeOf(reading: Reading, element: Element): ProcessNode {
  const { draft } = reading;
  const base = { id: element.id, name: oneLine(element.name), description: descriptionOf(element) };
  if (is(element, 'Event')) return eventOf(reading, element, base);
  if (is(element, 'ParallelGateway')) return { ...base, type: 'parallel' };
  if (is(element, 'ComplexGateway'))
    draft.note(
      element,
      'Its own rule is not carried over. It is now an inclusive gateway.',
      '其自定义规则未转换，已改为包容网关。',
    );
  if (is(element, 'InclusiveGateway', 'ComplexGateway')) return { ...base, type: 'inclusive' };
  if (is(element, 'Gateway')) return { ...base, type: 'exclusive' };
  if (is(element, 'CallActivity')) return callOf(reading, element, base);
  if (is(element, 'ServiceTask', 'ScriptTask', 'SendTask', 'BusinessRuleTask')) return hookFor(draft, base);
  if (is(element, 'ReceiveTask')) return { ...waitFor(draft, base), assign: laneRole(reading, element) };
  if (is(element, 'SubProcess')) {
    if (element.flowElements?.some((inner) => is(inner, 'FlowNode'))) return passage(draft, element.id);
    draft.note(element, 'This sub-process is empty, so it is now a task.', '该子流程没有内容，已改为任务。');
  }
  return taskOf(reading, element, base);
}
