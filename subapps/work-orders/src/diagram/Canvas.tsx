import '@xyflow/react/dist/style.css';
import './diagram.css';
import { useMessages, usePortal } from '@orrery/sdk/react';
import { Background, Controls, ReactFlow, type ReactFlowProps } from '@xyflow/react';
import { useId, useMemo } from 'react';
import type { LinkElement, StepElement } from './elements.ts';
import { LinkEdge } from './LinkEdge.tsx';
import { t as messages } from './messages.ts';
import { StepNode } from './StepNode.tsx';

const NODE_TYPES = { step: StepNode };
const EDGE_TYPES = { link: LinkEdge };

/** React Flow with the process's shapes, and the portal's theme and language. It fills its parent. */
export function Canvas({ children, className = '', ...flow }: ReactFlowProps<StepElement, LinkElement>) {
  const { theme } = usePortal();
  const t = useMessages(messages);
  // Arrowheads are found by id in the whole document, and one in a hidden tab draws nothing.
  const id = useId().replace(/\W/g, '');
  const labels = useMemo(
    () => ({
      'controls.ariaLabel': t('controls'),
      'controls.zoomIn.ariaLabel': t('zoomIn'),
      'controls.zoomOut.ariaLabel': t('zoomOut'),
      'controls.fitView.ariaLabel': t('fit'),
    }),
    [t],
  );
  return (
    <ReactFlow
      id={id}
      className={`wo-canvas ${className}`}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      forceColorMode={theme}
      ariaLabelConfig={labels}
      minZoom={0.1}
      {...flow}
    >
      <Background gap={20} />
      <Controls showInteractive={false} orientation="horizontal" />
      {children}
    </ReactFlow>
  );
}
