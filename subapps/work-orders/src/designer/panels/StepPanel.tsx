import { notify } from '@orrery/sdk';
import { LIMITS } from '@orrery/workflow/form';
import { isGateway, type Edge, type ProcessNode } from '@orrery/workflow/process';
import { Select } from 'antd';
import { ArrowRight, Copy, Trash2 } from 'lucide-react';
import { boxOf } from '../../diagram/layout.ts';
import { t } from '../../diagram/messages.ts';
import { STEP_ICONS } from '../../diagram/StepNode.tsx';
import { edgeText } from '../../diagram/wording.ts';
import { binder } from '../../editing/binding.ts';
import { IconButton, MoveButtons } from '../../editing/IconButton.tsx';
import { Inspector } from '../../editing/Inspector.tsx';
import { KeySetting, Section, TitleSetting } from '../../editing/Settings.tsx';
import { words } from '../../editing/words.ts';
import { fullText } from '../canvas/steps.ts';
import * as edits from '../edits.ts';
import { nameOfStep, stepOptions } from '../line-name.ts';
import { setting } from '../setting-names.ts';
import type { Editor } from './editor.ts';
import { HookLists, StepSettings } from './StepSettings.tsx';

export interface PanelProps {
  editor: Editor;
  onSelect(selection: edits.Selection): void;
  onConnect(from: string, to: string): void;
  onRemove(): void;
}

type Props = PanelProps & { node: ProcessNode };

/** Also the way to reach and draw lines from the keyboard. */
function LinesOut({ editor: { process, fields, change }, node, onSelect, onConnect }: Props) {
  const lines = process.edges.map((edge, index) => ({ edge, index })).filter(({ edge }) => edge.from === node.id);
  const isOrdered = node.type === 'exclusive' && lines.length > 2;
  function swap(one: { edge: Edge; index: number }, other = one) {
    change((old) => ({ ...old, edges: old.edges.with(one.index, other.edge).with(other.index, one.edge) }));
  }
  return (
    <Section title={words('Lines out', '出线')} used>
      <div className="wo-lines">
        {isOrdered && (
          <p className="wo-muted">{words('Conditions are tried from the top.', '条件按从上到下的顺序判断。')}</p>
        )}
        {lines.map((line, at) => (
          <div key={at} className="wo-line">
            <div>
              <button type="button" className="wo-line-out" onClick={() => onSelect(edits.lineAlone(line.index))}>
                <ArrowRight size={14} />
                <span>
                  {nameOfStep(process, line.edge.to)} <small>{edgeText(line.edge, fields)}</small>
                </span>
              </button>
            </div>
            {isOrdered && <MoveButtons index={at} count={lines.length} onMove={(to) => swap(line, lines[to])} />}
          </div>
        ))}
        <Select<string | null>
          aria-label={words('Draw a line to', '连线到')}
          placeholder={words('Draw a line to…', '连线到…')}
          virtual={false}
          showSearch={{ optionFilterProp: 'label' }}
          options={stepOptions(process)}
          value={null}
          onChange={(to) => to && onConnect(node.id, to)}
        />
      </div>
    </Section>
  );
}

export function StepPanel(props: Props) {
  const { editor, node, onSelect, onRemove } = props;
  const { process, change, faults } = editor;
  const onChange = (next: ProcessNode) => change((old) => edits.withNode(old, next));
  const bind = binder(node, onChange);
  const isOnlyStart = node.type === 'start' && process.nodes.filter(({ type }) => type === 'start').length === 1;

  function duplicate() {
    if (process.nodes.length >= LIMITS.nodes) return notify.warning(fullText());
    const [id, { x, y, width, height }] = [edits.freeId(process, node.type), boxOf(node)];
    change((old) => edits.placed(old, { ...node, id }, { x: x + width / 2, y: y + height / 2 }));
    onSelect(edits.stepAlone(id));
  }

  function rename(id: string) {
    change((old) => edits.renamedStep(old, node.id, id));
    onSelect(edits.stepAlone(id));
  }

  function idFault(id: string) {
    if (id === '') return words('Give an id.', '请输入标识。');
    return edits.nodeIn(process, id) && words('Another step has this id.', '已有节点使用该标识。');
  }

  return (
    <Inspector
      icon={STEP_ICONS[node.type]}
      title={t(node.type)}
      faults={faults.filter(({ nodes }) => nodes.includes(node.id))}
      buttons={
        !isOnlyStart && (
          <>
            <IconButton icon={Copy} label={words('Duplicate', '复制')} onClick={duplicate} />
            <IconButton icon={Trash2} label={words('Delete', '删除')} danger onClick={onRemove} />
          </>
        )
      }
    >
      <TitleSetting label={setting('name')} placeholder={t(node.type)} {...bind('name')} />
      <StepSettings editor={editor} node={node} onChange={onChange} />
      {node.type !== 'end' && <LinesOut {...props} />}
      {(!isGateway(node) || node.hooks) && (
        <Section title={setting('hooks')} used={!!node.hooks}>
          <HookLists {...bind('hooks')} />
        </Section>
      )}
      <Section title={words('Description and id', '说明与标识')} used={!!node.description}>
        <TitleSetting label={setting('description')} multiline {...bind('description')} />
        <KeySetting
          label={setting('id')}
          help={words('Its name for hooks and other programs.', '供钩子和其他程序使用的名称。')}
          value={node.id}
          faultIn={idFault}
          onChange={rename}
        />
      </Section>
    </Inspector>
  );
}
