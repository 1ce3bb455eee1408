// BPMN's ways of routing that the engine has no node for, each rewritten with the nodes that it has.
import { isGateway, type ProcessNode } from '@orrery/workflow';
import { makeButtons, newOutcome } from '../draft/choices.ts';
import { oneLine, unique, type Draft } from '../draft/draft.ts';
import { contentsOf, definitionOf, is, type Element } from './model.ts';
import { passage, timerHours, type Reading } from './nodes.ts';
import { laneRole } from './people.ts';

/** An activity with several flows takes each one whose condition holds. */
export function addImplicitSplits(draft: Draft): void {
  for (const node of [...draft.nodes]) {
    const flows = draft.leaving(node.id).filter(({ on }) => on === undefined);
    const guarded = flows.filter((flow) => flow.when ?? flow.unreadable);
    if (isGateway(node) && !draft.passages.has(node.id)) {
      if (node.type === 'parallel')
        for (const flow of flows) Object.assign(flow, { when: undefined, default: undefined });
    } else if (flows.length > 1 || guarded.length > 0) {
      const always = flows.filter((flow) => !flow.default && !guarded.includes(flow));
      const onlyOne = flows.some((flow) => flow.default) && flows.length === 2;
      draft.splitAfter(node, always.length === flows.length ? 'parallel' : onlyOne ? 'exclusive' : 'inclusive', flows);
    } else for (const flow of flows) delete flow.default;
  }
}

export function joinLinks(draft: Draft, elements: Element[]): void {
  const links = elements.filter((element) => is(definitionOf(element), 'LinkEventDefinition'));
  const nameOf = (link: Element) => definitionOf(link)?.name || link.name;
  for (const from of links.filter((link) => is(link, 'ThrowEvent'))) {
    const to = links.find(
      (link) => is(link, 'CatchEvent') && link.$parent === from.$parent && nameOf(link) === nameOf(from),
    );
    if (to) draft.edges.push({ from: from.id, to: to.id });
  }
}

/** Where a process or a sub-process begins: at its start events, or else at whatever nothing leads to. */
export function entrancesOf(draft: Draft, container: Element): Element[] {
  const inside = (container.flowElements ?? []).filter(
    (element) => draft.node(element.id) && !is(element, 'BoundaryEvent'),
  );
  const starts = inside.filter((element) => is(element, 'StartEvent'));
  return starts.length > 0 ? starts : inside.filter(({ id }) => draft.arriving(id).length === 0);
}

function runsBranches(draft: Draft, sub: Element): boolean {
  const splits = (element: Element) =>
    draft.leaving(element.id).length > 1 && !is(element, 'ExclusiveGateway', 'EventBasedGateway');
  return entrancesOf(draft, sub).length > 1 || contentsOf(sub).some(splits);
}

/** The boundary event that catches what an end inside a sub-process throws. */
function catcherOf(thrown: Element | undefined, boundaries: Element[]): Element | undefined {
  if (!thrown || is(thrown, 'MessageEventDefinition')) return undefined;
  return boundaries.find((event) => {
    const caught = definitionOf(event);
    const sameError = !caught?.errorRef || caught.errorRef === thrown.errorRef;
    return caught?.$type === thrown.$type && event.cancelActivity !== false && sameError;
  });
}

/** Puts a sub-process's steps into the process itself, so that one file and one form hold everything. */
function inline(draft: Draft, sub: Element, boundaries: Element[]): void {
  const inside = (sub.flowElements ?? []).filter((element) => draft.node(element.id) && !is(element, 'BoundaryEvent'));
  const last = inside.filter(({ id }) => draft.leaving(id).length === 0);
  const exit = passage(
    draft,
    unique(`${sub.id}-done`, (id) => !!draft.node(id)),
  );
  draft.nodes.push(exit);
  for (const flow of draft.leaving(sub.id)) Object.assign(flow, { from: exit.id, points: undefined });
  for (const { id } of entrancesOf(draft, sub)) draft.edges.push({ from: sub.id, to: id });

  // A sub-process is over once all its branches are.
  const join = last.length > 1 && runsBranches(draft, sub) ? draft.addAfter(exit, 'inclusive') : undefined;
  if (join) draft.edges.push({ from: join.id, to: exit.id });
  for (const element of last) {
    const isEnd = is(element, 'EndEvent');
    const thrown = isEnd ? definitionOf(element) : undefined;
    const catcher = catcherOf(thrown, boundaries);
    if (!catcher && is(thrown, 'ErrorEventDefinition')) continue;
    if (isEnd) draft.replace(passage(draft, element.id));
    if (is(thrown, 'TerminateEventDefinition'))
      draft.note(
        element,
        'It no longer cancels the other branches of its sub-process.',
        '它不再取消所在子流程的其他分支。',
      );
    draft.edges.push({
      from: element.id,
      to: (catcher ?? join ?? exit).id,
      label: isEnd ? oneLine(element.name) : undefined,
    });
  }
  draft.note(sub, "This sub-process's steps are now part of the process itself.", '该子流程的步骤已并入主流程。');
}

/** An outer sub-process is listed before those inside it, and must go first: it gives them their way out. */
export function inlineSubProcesses(draft: Draft, elements: Element[], boundaries: Element[]): void {
  for (const sub of elements.filter((element) => is(element, 'SubProcess') && draft.passages.has(element.id))) {
    inline(
      draft,
      sub,
      boundaries.filter(({ attachedToRef }) => attachedToRef === sub),
    );
  }
}

/** The outcome on which a step leaves for a boundary event, if the engine has one for it. */
function outcomeFor(draft: Draft, host: ProcessNode, event: Element): string | undefined {
  const hours = timerHours(event);
  if (hours && (host.type === 'task' || host.type === 'subprocess') && host.deadline?.action !== 'edge') {
    const remindBefore = host.deadline && host.deadline.hours < hours ? hours - host.deadline.hours : undefined;
    host.deadline = { hours, action: 'edge', remindBefore };
    return 'timeout';
  }
  if (host.type === 'task') return newOutcome(draft, host.id, event.name ?? event.id);
  const failure = host.type === 'hook' ? 'error' : host.type === 'subprocess' ? 'reject' : undefined;
  const free = !draft.leaving(host.id).some(({ on }) => on === failure);
  return free && is(definitionOf(event), 'ErrorEventDefinition') ? failure : undefined;
}

export function attachBoundary(draft: Draft, event: Element): void {
  const attached = event.attachedToRef;
  const inlined = !!attached && draft.passages.has(attached.id);
  // An error end inside the sub-process already leads here.
  if (!attached || draft.arriving(event.id).length > 0) return;
  const hosts = (inlined ? (runsBranches(draft, attached) ? [] : contentsOf(attached)) : [attached]).flatMap(
    ({ id }) => draft.node(id) ?? [],
  );
  const hours = timerHours(event);

  if (event.cancelActivity === false || is(definitionOf(event), 'CompensateEventDefinition')) {
    const [task] = hosts;
    if (!hours || inlined || task?.type !== 'task')
      return draft.note(
        event,
        'An event that starts a branch beside its step cannot be carried over.',
        '不中断步骤、另起分支的事件无法转换。',
      );
    task.deadline ??= { hours, action: 'remind' };
    return draft.note(
      event,
      'This timer now reminds the handlers. The branch that it started is not carried over.',
      '该定时器现用于提醒处理人，其发起的分支未转换。',
    );
  }
  const outcomes = hosts.flatMap((host) => {
    const on = outcomeFor(draft, host, event);
    if (on) draft.edges.push({ from: host.id, to: event.id, on, label: oneLine(event.name) });
    return on ?? [];
  });
  if (outcomes.length === 0)
    draft.note(
      event,
      'This event cannot interrupt its step here, and was left out.',
      '该事件无法中断所在步骤，已略过。',
    );
  else if (!['timeout', 'error', 'reject'].includes(outcomes[0] ?? '')) {
    draft.note(
      event,
      'What set it off is not carried over. It is now a button on its step.',
      '其触发方式无法转换，已改为所在步骤的按钮。',
    );
  } else if (inlined)
    draft.note(
      event,
      'It now applies to each step of its sub-process, rather than to the whole.',
      '它现在分别作用于子流程的每个步骤，而非整个子流程。',
    );
}

/** A race between events is a task: a button for each event, and a deadline for a timer. */
export function raceAsTask(reading: Reading, gateway: Element): void {
  const { draft } = reading;
  const node = draft.node(gateway.id);
  if (!node) return;
  const task = Object.assign(draft.toTask(node), { assign: laneRole(reading, gateway) });
  for (const edge of draft.leaving(gateway.id)) {
    const event = draft.node(edge.to);
    if (!event || draft.arriving(event.id).length > 1) continue;
    edge.label ??= event.name;
    if (event.type === 'timer' && event.hours && !task.deadline) {
      task.deadline = { hours: event.hours, action: 'edge' };
      edge.on = 'timeout';
    } else if (event.type !== 'task') continue;
    draft.replace(passage(draft, event.id));
  }
  makeButtons(
    draft,
    task,
    draft.leaving(gateway.id).filter(({ on }) => !on),
  );
  draft.note(
    gateway,
    'It is now a task, in which a person says which of its events came first.',
    '已改为任务，由人工选择最先发生的事件。',
  );
}
