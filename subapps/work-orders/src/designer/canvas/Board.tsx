import type { Point } from '@orrery/workflow/process';
import {
  ConnectionLineType,
  MiniMap,
  useReactFlow,
  type EdgeChange,
  type NodeChange,
  type OnConnectEnd,
} from '@xyflow/react';
import { useCallback, useMemo, useState, type DragEvent, type KeyboardEvent, type ReactNode } from 'react';
import { useLatest } from '../../app/use-latest.ts';
import { Canvas } from '../../diagram/Canvas.tsx';
import type { LinkElement, StepElement } from '../../diagram/elements.ts';
import { carriesPiece, pieceIn } from '../../editing/Palette.tsx';
import { words } from '../../editing/words.ts';
import type { Selection } from '../edits.ts';
import { useElements, type Scene } from './use-elements.ts';

interface Props extends Scene {
  readOnly: boolean;
  onSelect(change: (old: Selection) => Selection): void;
  onMove(places: ReadonlyMap<string, Point>): void;
  onConnect(from: string, to: string): void;
  /** `line` is the one that it was dropped on. */
  onDropPiece(kind: string, centre: Point, line?: number): void;
  onRemove(): void;
  children?: ReactNode;
}

export const FIT = { maxZoom: 1, padding: '28px' } as const;
/** Cards and signs differ in height by a multiple of twice this, so their centres can line up. */
const GRID: [number, number] = [4, 4];
const MOST_WITHOUT_MAP = 20;
const STILL: ReadonlyMap<string, Point> = new Map();

/** The id of the step or line at a point of the screen. */
function idAt(kind: 'node' | 'edge', { clientX, clientY }: { clientX: number; clientY: number }): string | undefined {
  const found = document.elementsFromPoint(clientX, clientY).map((element) => element.closest(`.react-flow__${kind}`));
  return found.find(Boolean)?.getAttribute('data-id') ?? undefined;
}

function toggled<Id>(ids: readonly Id[], id: Id, on: boolean): Id[] {
  return [...ids.filter((other) => other !== id), ...(on ? [id] : [])];
}

/** The canvas that is drawn on. A drag stays in here until it ends, so that nothing else renders during it. */
export function Board({ readOnly, children, ...props }: Props) {
  const flow = useReactFlow();
  const latest = useLatest(props);
  const resting = useElements(props);
  const [moving, setMoving] = useState(STILL);
  const [connecting, setConnecting] = useState(false);

  const nodes = useMemo(
    () =>
      resting.nodes.map((node) =>
        moving.has(node.id) ? { ...node, position: moving.get(node.id) ?? node.position } : node,
      ),
    [resting.nodes, moving],
  );
  const isMoving = moving.size > 0;
  const movers = props.selection.nodes;
  const edges = useMemo(() => {
    if (!isMoving) return resting.edges;
    const follows = ({ source, target }: LinkElement) => movers.includes(source) || movers.includes(target);
    return resting.edges.map((edge) => (follows(edge) ? { ...edge, data: { ...edge.data, points: undefined } } : edge));
  }, [resting.edges, isMoving, movers]);

  const onNodesChange = useCallback(
    (changes: Iterable<NodeChange<StepElement>>) => {
      const places = new Map<string, Point>();
      let dragging = false;
      for (const change of changes) {
        if (change.type === 'select')
          latest.current.onSelect((old) => ({ ...old, nodes: toggled(old.nodes, change.id, change.selected) }));
        if (change.type !== 'position' || !change.position) continue;
        places.set(change.id, change.position);
        dragging ||= change.dragging === true;
      }
      if (places.size === 0) return;
      setMoving(dragging ? places : STILL);
      if (!dragging) latest.current.onMove(places);
    },
    [latest],
  );

  const onEdgesChange = useCallback(
    (changes: Iterable<EdgeChange<LinkElement>>) => {
      for (const change of changes) {
        if (change.type === 'select')
          latest.current.onSelect((old) => ({ ...old, edges: toggled(old.edges, Number(change.id), change.selected) }));
      }
    },
    [latest],
  );

  // A line may be let go anywhere on a step, not just on its handle.
  const onConnectStart = useCallback(() => setConnecting(true), []);
  const onConnectEnd = useCallback<OnConnectEnd>(
    (event, { fromNode, fromHandle, toNode }) => {
      setConnecting(false);
      const pointer = 'changedTouches' in event ? event.changedTouches[0] : event;
      const other = (pointer && idAt('node', pointer)) ?? toNode?.id;
      if (!fromNode || !other || other === fromNode.id) return;
      if (fromHandle?.type === 'target') latest.current.onConnect(other, fromNode.id);
      else latest.current.onConnect(fromNode.id, other);
    },
    [latest],
  );

  function onDrop(event: DragEvent) {
    event.preventDefault();
    const line = idAt('edge', event);
    const centre = flow.screenToFlowPosition({ x: event.clientX, y: event.clientY });
    props.onDropPiece(pieceIn(event), centre, line === undefined ? undefined : Number(line));
  }

  // React Flow's own delete key listens to the whole document, where it would also act on a hidden tab.
  function onKeyDown({ key }: KeyboardEvent) {
    if (!readOnly && (key === 'Delete' || key === 'Backspace')) props.onRemove();
  }

  return (
    <div
      className="wo-board"
      data-connecting={connecting ? '' : undefined}
      tabIndex={-1}
      onKeyDown={onKeyDown}
      onDragOver={(event) => carriesPiece(event) && event.preventDefault()}
      onDrop={onDrop}
    >
      <Canvas
        aria-label={words('Diagram', '流程图')}
        nodes={nodes}
        edges={edges}
        fitView
        fitViewOptions={FIT}
        snapToGrid
        snapGrid={GRID}
        nodesDraggable={!readOnly}
        nodesConnectable={!readOnly}
        connectOnClick={false}
        connectionLineType={ConnectionLineType.SmoothStep}
        deleteKeyCode={null}
        panActivationKeyCode={null}
        onNodesChange={onNodesChange}
        onEdgesChange={onEdgesChange}
        onConnectStart={onConnectStart}
        onConnectEnd={onConnectEnd}
      >
        {nodes.length > MOST_WITHOUT_MAP && <MiniMap pannable zoomable ariaLabel={words('Overview', '缩略图')} />}
      </Canvas>
      {children}
    </div>
  );
}
