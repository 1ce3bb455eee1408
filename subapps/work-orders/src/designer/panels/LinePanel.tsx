import { valueFields } from '@orrery/workflow/form';
import { outcomeOf, type Edge, type NodeType } from '@orrery/workflow/process';
import { Button } from 'antd';
import { MoveRight, Trash2 } from 'lucide-react';
import { ConditionBuilder } from '../../conditions/ConditionBuilder.tsx';
import { edgeText } from '../../diagram/wording.ts';
import { binder, freeName, patched } from '../../editing/binding.ts';
import { IconButton } from '../../editing/IconButton.tsx';
import { Inspector } from '../../editing/Inspector.tsx';
import { KeySetting, Section, SelectSetting, TitleSetting, Toggle } from '../../editing/Settings.tsx';
import { words } from '../../editing/words.ts';
import { chooses, nodeIn, straightened, withEdge } from '../edits.ts';
import { stepOptions } from '../line-name.ts';
import { setting } from '../setting-names.ts';
import type { PanelProps } from './StepPanel.tsx';

const BUILT_IN = ['approve', 'reject', 'timeout', 'error'];

/** The ways in which a step can turn out. `named` stands for any outcome that the designer names. */
function outcomesOf(type: NodeType | undefined): Record<string, string> {
  const [named, timeout] = [words('A button of its own is pressed', '点击自定义按钮'), words('It is overdue', '超时')];
  switch (type) {
    case 'task':
      return { approve: words('It is approved', '同意'), reject: words('It is rejected', '拒绝'), timeout, named };
    case 'start':
      return { approve: words('The order is submitted', '提交'), named };
    case 'subprocess':
      return {
        approve: words('It completes', '子流程完成'),
        reject: words('It ends any other way', '子流程未完成而结束'),
        timeout,
      };
    case 'hook':
      return { approve: words('It succeeds', '成功'), error: words('It fails for good', '最终失败') };
    default:
      return { approve: words('Always', '总是') };
  }
}

export function LinePanel({ editor, edge, index, onRemove }: PanelProps & { edge: Edge; index: number }) {
  const { process, fields, faults, change } = editor;
  const source = nodeIn(process, edge.from);
  const onChange = (next: Edge) => change((old) => withEdge(old, index, next));
  const bind = binder(edge, onChange);
  const outcome = outcomeOf(edge);
  const isNamed = !BUILT_IN.includes(outcome);
  const others = process.edges.filter((one) => one !== edge && one.from === edge.from).map(outcomeOf);
  const outcomes = Object.entries(outcomesOf(source?.type)).map(([value, label]) => ({ value, label }));
  const isCountersign = source?.type === 'task' && (source.mode ?? 'any') !== 'any';

  function setOutcome(chosen: string) {
    const on = chosen === 'named' ? freeName('outcome', others) : chosen;
    onChange(patched(edge, { on: on === 'approve' ? undefined : on, veto: undefined }));
  }

  function outcomeFault(name: string) {
    if (name === '') return words('Give a key.', '请输入标识。');
    return [...BUILT_IN, ...others].includes(name) ? words('This outcome is taken.', '该结果已被使用。') : undefined;
  }

  return (
    <Inspector
      icon={MoveRight}
      title={words('Line', '连线')}
      faults={faults.filter((fault) => fault.edge === index)}
      buttons={<IconButton icon={Trash2} label={words('Delete', '删除')} danger onClick={onRemove} />}
    >
      <div className="wo-pair">
        {(['from', 'to'] as const).map((end) => (
          <SelectSetting
            key={end}
            label={end === 'from' ? words('From', '起点') : words('To', '终点')}
            options={stepOptions(process)}
            value={edge[end]}
            onChange={(id) => onChange({ ...straightened(edge), [end]: id })}
          />
        ))}
      </div>
      {(outcomes.length > 1 || edge.on) && (
        <SelectSetting
          label={setting('on')}
          options={outcomes}
          value={isNamed ? 'named' : outcome}
          onChange={setOutcome}
        />
      )}
      {(chooses(source) || edge.default) && (
        <Toggle
          label={setting('default')}
          value={edge.default}
          onChange={(on) => onChange(patched(edge, { default: on, when: undefined }))}
        />
      )}
      {((chooses(source) && !edge.default) || edge.when) && (
        <ConditionBuilder label={setting('when')} fields={valueFields(fields)} {...bind('when')} />
      )}
      <TitleSetting
        label={setting('label')}
        help={
          source?.type === 'task' || source?.type === 'start'
            ? words('Shown on the line, and on its button.', '显示在连线和对应的按钮上。')
            : undefined
        }
        placeholder={edgeText(edge, fields)}
        {...bind('label')}
      />
      {((isNamed && isCountersign) || edge.veto) && (
        <Toggle
          label={setting('veto')}
          help={words('Otherwise the last signer picks the line.', '否则由最后一位审批人的选择决定走向。')}
          {...bind('veto')}
        />
      )}
      <Section title={words('More', '更多')} used={edge.skipHooks}>
        {isNamed && (
          <KeySetting
            label={words('Key of the outcome', '结果标识')}
            help={words('Its name for hooks and other programs.', '供钩子和其他程序使用的名称。')}
            value={outcome}
            faultIn={outcomeFault}
            onChange={bind('on').onChange}
          />
        )}
        <Toggle label={setting('skipHooks')} {...bind('skipHooks')} />
        {edge.points && (
          <Button size="small" className="wo-add" onClick={() => onChange(straightened(edge))}>
            {words('Straighten the line', '拉直连线')}
          </Button>
        )}
      </Section>
    </Inspector>
  );
}
