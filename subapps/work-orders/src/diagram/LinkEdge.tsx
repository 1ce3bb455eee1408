import { BaseEdge, EdgeLabelRenderer, useInternalNode, type EdgeProps } from '@xyflow/react';
import { memo } from 'react';
import type { LinkElement, StepElement } from './elements.ts';
import { middleOf, pathThrough, route, sizeOf, type Box } from './geometry.ts';

function useBox(id: string): Box | undefined {
  const element = useInternalNode<StepElement>(id);
  return element && { ...element.internals.positionAbsolute, ...sizeOf(element.data.node.type) };
}

/** Joins whichever sides of its nodes face each other, so a process may run in any direction. */
export const LinkEdge = memo(function LinkEdge({
  id,
  source,
  target,
  data = {},
  markerEnd,
  selected,
}: EdgeProps<LinkElement>) {
  const [from, to] = [useBox(source), useBox(target)];
  if (!from || !to) return null;
  const points = route(from, to, data.points, data.direction);
  const { x, y } = middleOf(points);
  const state = (data.faulty && 'faulty') || (selected && 'selected') || (data.taken && 'taken') || undefined;
  return (
    <>
      <BaseEdge id={id} className="wo-link-line" data-state={state} path={pathThrough(points)} markerEnd={markerEnd} />
      {data.text && (
        <EdgeLabelRenderer>
          <span
            className="wo-link-label"
            data-state={state}
            style={{ transform: `translate(-50%, -50%) translate(${x}px, ${y}px)` }}
          >
            {data.text}
          </span>
        </EdgeLabelRenderer>
      )}
    </>
  );
});
