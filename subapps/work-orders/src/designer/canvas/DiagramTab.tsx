import { notify } from '@orrery/sdk';
import { LIMITS } from '@orrery/workflow/form';
import type { NodeType, Point, Process, ProcessNode } from '@orrery/workflow/process';
import { useReactFlow } from '@xyflow/react';
import { Button } from 'antd';
import { Network, Play } from 'lucide-react';
import { useRef, useState, type Dispatch, type SetStateAction } from 'react';
import { autoLayout } from '../../diagram/layout.ts';
import { Palette } from '../../editing/Palette.tsx';
import { words } from '../../editing/words.ts';
import * as edits from '../edits.ts';
import type { Editor } from '../panels/editor.ts';
import { SelectionPanel } from '../panels/SelectionPanel.tsx';
import { SimulationPanel } from '../panels/SimulationPanel.tsx';
import { Board } from './Board.tsx';
import { fullText, newStep, stepPalette } from './steps.ts';
import type { Route } from './use-elements.ts';
import { useReveal } from './use-reveal.ts';

interface Props {
  editor: Editor;
  selection: edits.Selection;
  /** Changes when the selection was made elsewhere, and is to be brought into view. */
  visit: number;
  onSelect: Dispatch<SetStateAction<edits.Selection>>;
}

export function DiagramTab({ editor, selection, visit, onSelect }: Props) {
  const { process, change, readOnly } = editor;
  const flow = useReactFlow();
  const stage = useRef<HTMLDivElement>(null);
  const [simulating, setSimulating] = useState(false);
  const [route, setRoute] = useState<Route>();
  const palette = stepPalette(process);

  const reveal = useReveal(
    stage,
    edits.nodeIn(process, selection.nodes[0] ?? process.edges[selection.edges[0] ?? -1]?.from),
    visit,
  );

  function goTo(next: edits.Selection) {
    onSelect(next);
    reveal('step');
  }

  function add(type: NodeType, put: (process: Process, node: ProcessNode) => Process) {
    if (process.nodes.length >= LIMITS.nodes) return notify.warning(fullText());
    const node = newStep(process, type);
    change((old) => put(old, node));
    setSimulating(false);
    goTo(edits.stepAlone(node.id));
  }

  /** Into the selected line, after the selected step, or else in the middle of the view. */
  function addHere(type: NodeType) {
    const [line, source] = [selection.edges[0], edits.nodeIn(process, selection.nodes[0])];
    const { x = 0, y = 0, width = 0, height = 0 } = stage.current?.getBoundingClientRect() ?? {};
    const middle = flow.screenToFlowPosition({ x: x + width / 2, y: y + height / 2 });
    add(type, (old, node) => {
      if (type === 'start') return edits.placed(old, node, middle);
      if (source && source.type !== 'end') return edits.addedAfter(old, source, node);
      return line === undefined ? edits.placed(old, node, middle) : edits.insertedInto(old, line, node);
    });
  }

  function drop(kind: string, centre: Point, line?: number) {
    const type = palette.flatMap(({ pieces }) => pieces).find((piece) => piece.kind === kind)?.kind;
    if (!type) return;
    const splits = line !== undefined && type !== 'start';
    add(type, (old, node) => (splits ? edits.insertedInto(old, line, node) : edits.placed(old, node, centre)));
  }

  function connect(from: string, to: string) {
    if (edits.nodeIn(process, from)?.type === 'end')
      return notify.warning(words('No line can leave an end.', '结束节点不能有出线。'));
    change((old) => edits.connected(old, from, to));
    onSelect(edits.lineAlone(process.edges.length));
  }

  function remove() {
    change((old) => edits.without(old, selection));
    onSelect(edits.NOTHING);
  }

  function tidy() {
    change((old) => autoLayout(old));
    reveal('all');
  }

  return (
    <div className="wo-workbench-body wo-diagram-tab">
      <Palette label={words('Add a step', '添加步骤')} groups={palette} disabled={readOnly} onAdd={addHere} />
      <div ref={stage} className="wo-board-stage">
        <Board
          {...editor}
          selection={selection}
          route={simulating ? route : undefined}
          onSelect={onSelect}
          onMove={(places) => change((old) => edits.movedSteps(old, places))}
          onConnect={connect}
          onDropPiece={drop}
          onRemove={remove}
        />
        <div className="wo-board-tools wo-row">
          <Button size="small" icon={<Network size={14} />} onClick={tidy}>
            {words('Tidy up', '自动排列')}
          </Button>
          <Button
            size="small"
            disabled={false}
            type={simulating ? 'primary' : 'default'}
            aria-pressed={simulating}
            icon={<Play size={14} />}
            onClick={() => setSimulating(!simulating)}
          >
            {words('Simulate', '模拟')}
          </Button>
        </div>
      </div>
      {simulating ? (
        <SimulationPanel editor={editor} onRoute={setRoute} onClose={() => setSimulating(false)} />
      ) : (
        <SelectionPanel editor={editor} selection={selection} onSelect={goTo} onConnect={connect} onRemove={remove} />
      )}
    </div>
  );
}
