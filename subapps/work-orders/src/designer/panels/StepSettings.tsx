import { valueFields } from '@orrery/workflow/form';
import type { EndNode, GatewayNode, HookNode, ProcessNode, StepHooks, TimerNode } from '@orrery/workflow/process';
import { useState } from 'react';
import { t } from '../../diagram/messages.ts';
import { binder, patched, type Binding } from '../../editing/binding.ts';
import { calendars, hooks } from '../../editing/references.ts';
import { NumberSetting, PickSetting, SelectSetting, Toggle } from '../../editing/Settings.tsx';
import { words } from '../../editing/words.ts';
import { FieldFrame } from '../../form/FieldFrame.tsx';
import { MomentInput } from '../../form/inputs/ScaleInputs.tsx';
import { stepHint } from '../canvas/steps.ts';
import { withGateway } from '../edits.ts';
import { optionsOf, setting } from '../setting-names.ts';
import { HOURS } from './DeadlineSection.tsx';
import type { StepProps } from './editor.ts';
import { PeopleSetting } from './PeopleSetting.tsx';
import { RightsSection } from './RightsSection.tsx';
import { fieldOptions, SubprocessSettings } from './SubprocessSettings.tsx';
import { TaskSettings } from './TaskSettings.tsx';

export function HookLists({ value = {}, onChange }: Binding<StepHooks>) {
  return (['enter', 'leave'] as const).map((moment) => (
    <PickSetting key={moment} multiple label={setting(moment)} options={hooks} {...binder(value, onChange)(moment)} />
  ));
}

function EndSettings({ editor, node, onChange }: StepProps<EndNode>) {
  const { result = 'completed' } = node;
  const bind = binder(node, onChange);
  return (
    <>
      <SelectSetting
        label={setting('result')}
        options={optionsOf(['completed', 'rejected', 'terminated'])}
        value={result}
        onChange={(chosen) =>
          onChange(patched(node, { result: chosen === 'completed' ? undefined : chosen, cancelOthers: undefined }))
        }
      />
      {result === 'completed' && <Toggle label={setting('cancelOthers')} {...bind('cancelOthers')} />}
      <PeopleSetting label={setting('cc')} fields={editor.fields} {...bind('cc')} />
    </>
  );
}

function TimerSettings({ editor, node, onChange }: StepProps<TimerNode>) {
  const [picked, setPicked] = useState<'hours' | 'at' | 'field'>('hours');
  const kind = (['hours', 'at', 'field'] as const).find((one) => node[one] !== undefined) ?? picked;
  const bind = binder(node, onChange);
  function set(which: typeof kind, changes: Partial<TimerNode>) {
    setPicked(which);
    onChange(patched(node, { hours: undefined, at: undefined, field: undefined, ...changes }));
  }
  return (
    <>
      <SelectSetting
        label={words('Waits', '等待方式')}
        options={[
          { value: 'hours', label: words('For a length of time', '等待一段时间') },
          { value: 'at', label: words('Until a fixed time', '等到固定时刻') },
          { value: 'field', label: words('Until a date in the form', '等到表单中的日期') },
        ]}
        value={kind}
        onChange={(chosen) => set(chosen, chosen === 'hours' ? { hours: 24 } : {})}
      />
      {kind === 'hours' && (
        <NumberSetting
          label={setting('hours')}
          {...HOURS}
          min={0}
          value={node.hours}
          onChange={(hours) => set(kind, { hours })}
        />
      )}
      {kind === 'at' && (
        <FieldFrame label={setting('at')}>
          {(control) => (
            <MomentInput
              kind="datetime"
              field={{ key: 'at', type: 'date' }}
              control={control}
              value={node.at}
              onChange={(at) => set(kind, { at: at ? String(at) : undefined })}
            />
          )}
        </FieldFrame>
      )}
      {kind === 'field' && (
        <PickSetting
          label={setting('field')}
          options={fieldOptions(valueFields(editor.fields).filter(({ type }) => type === 'date'))}
          value={node.field}
          onChange={(field) => set(kind, { field })}
        />
      )}
      {(kind !== 'at' || node.calendar) && (
        <PickSetting
          label={setting('calendar')}
          help={
            kind === 'hours'
              ? words('With one, only working hours count.', '选择后只计算工作时间。')
              : words('A day begins in its time zone.', '日期按该日历的时区计算。')
          }
          options={calendars}
          {...bind('calendar')}
        />
      )}
    </>
  );
}

function HookSettings({ editor, node, onChange }: StepProps<HookNode>) {
  const bind = binder(node, onChange);
  return (
    <>
      <PickSetting label={setting('hook')} options={hooks} {...bind('hook')} />
      <PickSetting
        multiple
        label={words('Fields that its result may set', '结果可写入的字段')}
        options={fieldOptions(editor.fields)}
        {...bind('output')}
      />
    </>
  );
}

function GatewaySettings({ editor, node }: StepProps<GatewayNode>) {
  return (
    <SelectSetting
      label={setting('type')}
      help={stepHint(node.type)}
      options={(['exclusive', 'parallel', 'inclusive'] as const).map((value) => ({ value, label: t(value) }))}
      value={node.type}
      onChange={(type) => editor.change((old) => withGateway(old, { ...node, type }))}
    />
  );
}

/** The settings that only this kind of step has. */
export function StepSettings({ node, ...props }: StepProps<ProcessNode>) {
  switch (node.type) {
    case 'start':
      return (
        <>
          <PeopleSetting label={setting('cc')} fields={props.editor.fields} {...binder(node, props.onChange)('cc')} />
          <RightsSection {...props} node={node} />
        </>
      );
    case 'end':
      return <EndSettings {...props} node={node} />;
    case 'task':
      return <TaskSettings {...props} node={node} />;
    case 'subprocess':
      return <SubprocessSettings {...props} node={node} />;
    case 'timer':
      return <TimerSettings {...props} node={node} />;
    case 'hook':
      return <HookSettings {...props} node={node} />;
    case 'exclusive':
    case 'parallel':
    case 'inclusive':
      return <GatewaySettings {...props} node={node} />;
  }
}
