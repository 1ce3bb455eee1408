import { Button } from 'antd';
import { MousePointerClick, Trash2 } from 'lucide-react';
import { Inspector } from '../../editing/Inspector.tsx';
import { words } from '../../editing/words.ts';
import { nodeIn, type Selection } from '../edits.ts';
import { LinePanel } from './LinePanel.tsx';
import { StepPanel, type PanelProps } from './StepPanel.tsx';

export function SelectionPanel({ selection, ...props }: PanelProps & { selection: Selection }) {
  const { process } = props.editor;
  // An undo may have taken away what was selected.
  const nodes = selection.nodes.flatMap((id) => nodeIn(process, id) ?? []);
  const lines = selection.edges.filter((index) => index < process.edges.length);
  const count = nodes.length + lines.length;
  const [[node], [index = -1]] = [nodes, lines];
  const edge = process.edges[index];

  if (count === 1 && node) return <StepPanel key={node.id} {...props} node={node} />;
  if (count === 1 && edge) return <LinePanel key={index} {...props} edge={edge} index={index} />;
  if (count > 1) {
    return (
      <Inspector icon={MousePointerClick} title={words(`${count} selected`, `已选择 ${count} 项`)}>
        <Button danger icon={<Trash2 size={15} />} onClick={props.onRemove}>
          {words('Delete them', '全部删除')}
        </Button>
      </Inspector>
    );
  }
  return (
    <Inspector icon={MousePointerClick} title={words('Nothing selected', '未选择')}>
      <ul className="wo-tips">
        <li>{words('Select a step or a line to change its settings.', '选择步骤或连线以修改其设置。')}</li>
        {!props.editor.readOnly && (
          <>
            <li>
              {words(
                'Drag a step from the list onto the canvas, or onto a line to put it there.',
                '将步骤从列表拖到画布上，或拖到连线上以插入其中。',
              )}
            </li>
            <li>
              {words(
                'Click one in the list to add it after the selected step.',
                '点击列表中的步骤，可将其添加到所选步骤之后。',
              )}
            </li>
            <li>
              {words(
                'To draw a line, drag from the dot on the right of a step to another step.',
                '从步骤右侧的圆点拖到另一个步骤即可连线。',
              )}
            </li>
            <li>{words('Hold Shift and drag to select several.', '按住 Shift 拖动可框选多个。')}</li>
          </>
        )}
      </ul>
    </Inspector>
  );
}
