import type { ProcessNode } from '@orrery/workflow/process';
import { useReactFlow } from '@xyflow/react';
import { useEffect, useState, type RefObject } from 'react';
import { useLatest } from '../../app/use-latest.ts';
import { boxOf } from '../../diagram/layout.ts';
import { FIT } from './Board.tsx';

/** Room that a step needs around it to count as being in view. */
const MARGIN = 24;
const READABLE_ZOOM = 0.5;

/** Gives a call that brings the selected step, or all steps, into view once the next render is done. */
export function useReveal(stage: RefObject<HTMLElement | null>, selected: ProcessNode | undefined, visit: number) {
  const flow = useReactFlow();
  const latest = useLatest(selected);
  const [wanted, setWanted] = useState<{ what: 'step' | 'all' }>({ what: 'step' });
  const [lastVisit, setLastVisit] = useState(visit);
  if (visit !== lastVisit) {
    setLastVisit(visit);
    setWanted({ what: 'step' });
  }

  useEffect(() => {
    if (wanted.what === 'all') return void flow.fitView(FIT);
    const view = stage.current?.getBoundingClientRect();
    if (!latest.current || !view) return;
    const { x, y, width, height } = boxOf(latest.current);
    const [near, far] = [
      flow.flowToScreenPosition({ x, y }),
      flow.flowToScreenPosition({ x: x + width, y: y + height }),
    ];
    const gap = Math.min(near.x - view.left, near.y - view.top, view.right - far.x, view.bottom - far.y);
    const zoom = Math.max(flow.getZoom(), READABLE_ZOOM);
    if (gap < MARGIN || zoom > flow.getZoom()) void flow.setCenter(x + width / 2, y + height / 2, { zoom });
  }, [wanted, flow, latest, stage]);

  return (what: 'step' | 'all') => setWanted({ what });
}
