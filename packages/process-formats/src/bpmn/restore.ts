import type { ProcessNode } from '@orrery/workflow';
import { takeExpression } from '../draft/conditions.ts';
import type { DraftEdge } from '../draft/draft.ts';
import { vendorAttribute, type Element } from './model.ts';
import { descriptionOf, timerHours, type Reading } from './nodes.ts';
import { keptTitle, ownEdge, ownNode, shownCondition, shownPeople } from './own-settings.ts';
import { peopleOf } from './people.ts';

/** An exported duration is rounded to seconds. */
const keptHours = (hours: number, event: Element) => {
  const stated = timerHours(event) ?? hours;
  return Math.abs(stated - hours) > 1 / 3600 ? stated : hours;
};

/** The node that was exported as this element, with another tool's changes. */
export function restoreNode(reading: Reading, element: Element): ProcessNode | undefined {
  const node = ownNode(element);
  if (!node) return undefined;
  // An element that was copied in another tool brings its original's id along.
  if (reading.draft.node(node.id) && element.id !== node.id) node.id = element.id;
  node.name = keptTitle(node.name, element.name);
  node.description = keptTitle(node.description, descriptionOf(element));
  if (node.type === 'timer' && node.hours) node.hours = keptHours(node.hours, element);
  const reassigned = Object.entries({ assignee: undefined, ...shownPeople(node) }).some(
    ([name, value]) => vendorAttribute(element, name) !== value,
  );
  if (node.type === 'task' && reassigned) node.assign = peopleOf(reading, element).assign;
  return node;
}

/** The edge that was exported as this flow. One that leaves a boundary event belongs to the event's step. */
export function restoreEdge(
  { draft }: Reading,
  flow: Element,
  idOf: (element: Element | undefined) => string,
): DraftEdge | undefined {
  const edge: DraftEdge | undefined = ownEdge(flow);
  const { sourceRef: source, targetRef: target } = flow;
  if (!edge) return undefined;
  if (source) edge.from = idOf(source.attachedToRef ?? source);
  if (target) edge.to = idOf(target);
  edge.label = keptTitle(edge.label, flow.name);

  const step = draft.node(edge.from);
  if (source?.attachedToRef && step && 'deadline' in step && step.deadline)
    step.deadline.hours = keptHours(step.deadline.hours, source);
  if (step?.type === 'exclusive' || step?.type === 'inclusive') {
    if (!!edge.default !== (source?.default === flow)) edge.default = source?.default === flow || undefined;
    const body = flow.conditionExpression?.body?.trim();
    if (body !== shownCondition(edge, false)) {
      delete edge.when;
      takeExpression(draft, edge, body);
    }
  }
  return edge;
}
