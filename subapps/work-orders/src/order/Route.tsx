import { lazy, Suspense, useMemo } from 'react';
import { Loading } from '../app/States.tsx';
import type { Mark } from '../diagram/elements.ts';
import type { Order } from './order.ts';

const ProcessDiagram = lazy(() => import('../diagram/ProcessDiagram.tsx'));

function marksOf({ path, steps, status, history }: Order): Map<string, Mark> {
  const marks = new Map<string, Mark>(path.nodes.map((node) => [node, 'passed']));
  if (status !== 'open' && status !== 'completed') {
    // The ending is written as the action that caused it, then one entry for each task that it cancelled.
    const ending = history.findLastIndex(({ action }) =>
      ['reject', 'withdraw', 'terminate', 'timeout'].includes(action),
    );
    const stopped = ending < 0 ? [] : history.slice(ending).filter(({ action }) => action !== 'comment');
    for (const { node } of stopped) marks.set(node, 'stopped');
  }
  for (const { node } of steps) marks.set(node, 'open');
  return marks;
}

/** The process's diagram, with the path that this order took and the steps that it waits at. */
export function Route({ order }: { order: Order }) {
  const { marks, taken } = useMemo(() => ({ marks: marksOf(order), taken: new Set(order.path.edges) }), [order]);
  return (
    <Suspense fallback={<Loading />}>
      <ProcessDiagram drawing={order.diagram} fields={order.form.fields} marks={marks} taken={taken} />
    </Suspense>
  );
}
