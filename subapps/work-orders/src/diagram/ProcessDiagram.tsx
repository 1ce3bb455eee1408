import { usePortal } from '@orrery/sdk/react';
import type { Field } from '@orrery/workflow/form';
import { useMemo, useState } from 'react';
import { Canvas } from './Canvas.tsx';
import { linkElement, stepElement, type Mark } from './elements.ts';
import type { Direction } from './geometry.ts';
import { autoLayout, boxOf, isLaidOut, type Drawing } from './layout.ts';

interface Props {
  drawing: Drawing;
  fields: readonly Field[];
  /** By node id. When given, the nodes that it leaves out are drawn as not reached. */
  marks?: ReadonlyMap<string, Mark>;
  /** The places, in `drawing.edges`, of the edges taken. */
  taken?: ReadonlySet<number>;
}

/** Past this many nodes, the whole is too small to read, so the view starts on the open steps. */
const MOST_AT_A_GLANCE = 16;

/** A process to look at. It loads React Flow, so import it lazily. */
export default function ProcessDiagram({ drawing, fields, marks, taken }: Props) {
  const { language } = usePortal();
  const [direction] = useState<Direction>(() => (matchMedia('(width < 720px)').matches ? 'down' : 'across'));
  // On a phone it fills the screen, so a swipe over it scrolls the page until it is tapped.
  const [grabbed, setGrabbed] = useState(direction === 'across');
  const placed = useMemo(
    () => (direction === 'across' && isLaidOut(drawing) ? drawing : autoLayout(drawing, direction)),
    [drawing, direction],
  );
  const nodes = placed.nodes.map((node) =>
    stepElement({ node, fields, mark: marks && (marks.get(node.id) ?? 'idle') }),
  );
  const edges = placed.edges.map((edge, at) =>
    linkElement(String(at), edge, { fields, direction, taken: taken?.has(at) }),
  );

  const open = nodes.filter(({ data }) => data.mark === 'open');
  const focus = nodes.length > MOST_AT_A_GLANCE && open.length > 0 ? open : undefined;
  const boxes = placed.nodes.map(boxOf);
  const height = Math.max(...boxes.map((box) => box.y + box.height)) - Math.min(...boxes.map((box) => box.y));

  return (
    <div
      className="wo-diagram"
      lang={language}
      data-direction={direction}
      data-grabbed={grabbed}
      onClick={() => setGrabbed(true)}
      style={{ height: Math.min(height + 140, direction === 'across' ? 520 : 760) }}
    >
      <Canvas
        nodes={nodes}
        edges={edges}
        fitView
        fitViewOptions={{ nodes: focus, maxZoom: 1, padding: '28px' }}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        elementsSelectable={false}
        // The wheel and the keys belong to the page around it.
        zoomOnScroll={false}
        preventScrolling={false}
        panActivationKeyCode={null}
        deleteKeyCode={null}
      />
    </div>
  );
}
