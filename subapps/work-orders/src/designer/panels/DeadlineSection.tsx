import { outcomeOf, type Deadline, type SubprocessNode, type TaskNode } from '@orrery/workflow/process';
import { edgeText } from '../../diagram/wording.ts';
import { binder, patched } from '../../editing/binding.ts';
import { calendars } from '../../editing/references.ts';
import { NumberSetting, PickSetting, Section, SelectSetting, Toggle } from '../../editing/Settings.tsx';
import { words } from '../../editing/words.ts';
import { isValueKey, optionsOf, setting, valueName } from '../setting-names.ts';
import type { Editor, StepProps } from './editor.ts';
import { PeopleSetting } from './PeopleSetting.tsx';

export const HOURS = { min: 0.01, max: 87_600 };

/** The outcomes of the lines that leave a step, and those that it has without a line. */
export function outcomeOptions({ process, fields }: Editor, node: string, always: string[]) {
  const leaving = process.edges.filter(({ from }) => from === node);
  return [...new Set([...leaving.map(outcomeOf), ...always])].map((value) => {
    const edge = leaving.find((one) => one.on === value);
    return { value, label: isValueKey(value) ? valueName(value) : ((edge && edgeText(edge, fields)) ?? value) };
  });
}

interface Props {
  editor: Editor;
  node: TaskNode | SubprocessNode;
  deadline: Deadline;
  onChange(deadline: Deadline): void;
}

function DeadlineSettings({ editor, node, deadline, onChange }: Props) {
  const bind = binder(deadline, onChange);
  const { action = 'remind', outcome = 'timeout' } = deadline;
  const suffix = words('h', '小时');
  return (
    <>
      <div className="wo-pair">
        <NumberSetting
          label={words('Due after', '处理时限')}
          suffix={suffix}
          {...HOURS}
          value={deadline.hours}
          onChange={(hours) => hours && onChange({ ...deadline, hours })}
        />
        {node.type === 'task' && (
          <NumberSetting label={setting('remindBefore')} suffix={suffix} {...HOURS} {...bind('remindBefore')} />
        )}
      </div>
      <PickSetting
        label={setting('calendar')}
        placeholder={
          editor.process.calendar
            ? words("The process's own", '使用流程的日历')
            : words('None: every hour counts', '无：按自然时间计算')
        }
        options={calendars}
        {...bind('calendar')}
      />
      <SelectSetting
        label={setting('action')}
        options={optionsOf(node.type === 'task' ? (['remind', 'escalate', 'edge'] as const) : (['edge'] as const))}
        value={action}
        onChange={(chosen) => onChange(patched(deadline, { action: chosen, to: undefined, outcome: undefined }))}
      />
      {action === 'escalate' && (
        <PeopleSetting
          label={setting('to')}
          placeholder={words("The handlers' leaders", '处理人的主管')}
          fields={editor.fields}
          {...bind('to')}
        />
      )}
      {action === 'edge' && (
        <SelectSetting
          label={setting('outcome')}
          help={
            outcome === 'timeout'
              ? words('Draw a line from this step, taken when it is overdue.', '请从此步骤画一条“超时”连线。')
              : undefined
          }
          options={outcomeOptions(editor, node.id, ['timeout', 'reject'])}
          value={outcome}
          onChange={(chosen) => bind('outcome').onChange(chosen === 'timeout' ? undefined : chosen)}
        />
      )}
    </>
  );
}

export function DeadlineSection({ editor, node, onChange }: StepProps<TaskNode | SubprocessNode>) {
  const { value: deadline, onChange: set } = binder(node, onChange)('deadline');
  const first: Deadline = node.type === 'task' ? { hours: 24 } : { hours: 24, action: 'edge' };
  return (
    <Section title={setting('deadline')} used={!!deadline}>
      <Toggle
        label={words('It has a deadline', '设置时限')}
        value={!!deadline}
        onChange={(on) => set(on ? first : undefined)}
      />
      {deadline && <DeadlineSettings editor={editor} node={node} deadline={deadline} onChange={set} />}
    </Section>
  );
}
