import type { Field } from '@orrery/workflow/form';
import type { Edge, Point, ProcessNode } from '@orrery/workflow/process';
import { MarkerType, type Edge as FlowEdge, type Node as FlowNode } from '@xyflow/react';
import { sizeOf, type Direction } from './geometry.ts';
import { t } from './messages.ts';
import { edgeText, stepName } from './wording.ts';

/** How far an order, real or simulated, has come with a step. */
export type Mark = 'passed' | 'open' | 'stopped' | 'idle';

export type StepData = {
  node: ProcessNode;
  /** The form's fields, to name those that the step refers to. */
  fields: readonly Field[];
  mark?: Mark;
  /** Messages from the process check. */
  faults?: readonly string[];
};

export type LinkData = {
  text?: string;
  points?: readonly Point[];
  direction?: Direction;
  taken?: boolean;
  faulty?: boolean;
};

export type StepElement = FlowNode<StepData, 'step'>;
export type LinkElement = FlowEdge<LinkData, 'link'>;

export function stepElement(data: StepData): StepElement {
  const { node, mark, faults = [] } = data;
  return {
    id: node.id,
    type: 'step',
    position: node.position ?? { x: 0, y: 0 },
    ...sizeOf(node.type),
    ariaRole: 'group',
    ariaLabel: [stepName(node), ...(mark ? [t(mark)] : []), ...faults].join(', '),
    data,
  };
}

type LinkOptions = Omit<LinkData, 'text' | 'points'> & { fields: readonly Field[] };

export function linkElement(id: string, edge: Edge, { fields, ...look }: LinkOptions): LinkElement {
  const tone = look.faulty ? 'danger' : look.taken ? 'primary' : 'text-muted';
  return {
    id,
    type: 'link',
    source: edge.from,
    target: edge.to,
    ariaLabel: t('link', { from: edge.from, to: edge.to }),
    // The path taken is drawn over the edges that share a stretch with it.
    zIndex: look.taken ? 1 : 0,
    markerEnd: {
      type: MarkerType.ArrowClosed,
      color: `var(--orrery-${tone})`,
      width: 18,
      height: 18,
      markerUnits: 'userSpaceOnUse',
    },
    data: { ...look, text: edgeText(edge, fields), points: edge.points },
  };
}
