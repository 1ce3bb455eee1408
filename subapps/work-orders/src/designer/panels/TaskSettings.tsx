import { STEP_ACTIONS, type TaskNode } from '@orrery/workflow/process';
import { binder, patched } from '../../editing/binding.ts';
import { AllowedSetting, NumberSetting, Section, SelectSetting, Toggle } from '../../editing/Settings.tsx';
import { words } from '../../editing/words.ts';
import { optionsOf, setting } from '../setting-names.ts';
import { DeadlineSection } from './DeadlineSection.tsx';
import type { StepProps } from './editor.ts';
import { PeopleSetting } from './PeopleSetting.tsx';
import { RightsSection } from './RightsSection.tsx';

function ModeSettings({ node, onChange }: StepProps<TaskNode>) {
  const { mode = 'any' } = node;
  const bind = binder(node, onChange);
  function choose(chosen: 'any' | 'all' | 'sequence' | 'share') {
    if (chosen === 'any') onChange(patched(node, { mode: undefined, oneOfEach: undefined }));
    else onChange({ ...node, mode: chosen === 'share' ? { ratio: 0.5 } : chosen });
  }
  return (
    <>
      <SelectSetting
        label={setting('mode')}
        options={optionsOf(['any', 'all', 'sequence', 'share'])}
        value={typeof mode === 'object' ? 'share' : mode}
        onChange={choose}
      />
      {typeof mode === 'object' && (
        <NumberSetting
          label={setting('ratio')}
          suffix="%"
          min={1}
          max={100}
          value={Number((mode.ratio * 100).toFixed(2))}
          onChange={(percent) => percent && onChange({ ...node, mode: { ratio: percent / 100 } })}
        />
      )}
      {mode !== 'any' && <Toggle label={setting('oneOfEach')} {...bind('oneOfEach')} />}
    </>
  );
}

export function TaskSettings(props: StepProps<TaskNode>) {
  const { editor, node, onChange } = props;
  const { fields, process } = editor;
  const bind = binder(node, onChange);
  const skipsAsRule = process.skipRepeatApprover ?? false;
  const extras = [node.cc, node.fallback, node.disallow, node.mustClaim, node.skipRepeatApprover];
  return (
    <>
      <PeopleSetting label={setting('assign')} fields={fields} {...bind('assign')} />
      <ModeSettings {...props} />
      <RightsSection {...props} />
      <DeadlineSection {...props} />
      <Section title={words('Handling', '处理规则')} used={extras.some((extra) => extra !== undefined)}>
        <PeopleSetting
          label={setting('cc')}
          help={words('They are told of the decision, and may open the order.', '抄送人会收到结果通知，并可查看工单。')}
          fields={fields}
          {...bind('cc')}
        />
        <PeopleSetting
          label={setting('fallback')}
          placeholder={words("The process's administrators", '流程管理员')}
          fields={fields}
          {...bind('fallback')}
        />
        <AllowedSetting
          label={words('Handlers may also', '处理人还可以')}
          options={optionsOf(STEP_ACTIONS)}
          {...bind('disallow')}
        />
        <Toggle label={setting('mustClaim')} {...bind('mustClaim')} />
        <Toggle
          label={setting('skipRepeatApprover')}
          value={node.skipRepeatApprover ?? skipsAsRule}
          onChange={(skips = false) => bind('skipRepeatApprover').onChange(skips === skipsAsRule ? undefined : skips)}
        />
      </Section>
    </>
  );
}
