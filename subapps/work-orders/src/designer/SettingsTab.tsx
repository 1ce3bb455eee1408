import { usePage } from '@orrery/sdk/react';
import { CREATOR_ACTIONS, type Process } from '@orrery/workflow/process';
import { Radio } from 'antd';
import { useId } from 'react';
import { Panel } from '../app/Panel.tsx';
import { PROCESS_ICONS } from '../catalogue/ProcessIcon.tsx';
import { binder } from '../editing/binding.ts';
import { FaultList } from '../editing/Inspector.tsx';
import { calendars, categories, channels } from '../editing/references.ts';
import { AllowedSetting, PickSetting, TitleSetting, Toggle } from '../editing/Settings.tsx';
import { words } from '../editing/words.ts';
import { FieldFrame } from '../form/FieldFrame.tsx';
import type { Editor } from './panels/editor.ts';
import { PeopleSetting } from './panels/PeopleSetting.tsx';
import { HookLists } from './panels/StepSettings.tsx';
import { optionsOf, setting } from './setting-names.ts';

function IconSetting({ value = 'file-text', onChange }: { value?: string; onChange(icon: string): void }) {
  const name = useId();
  return (
    <FieldFrame label={setting('icon')} holds="group">
      {() => (
        <Radio.Group
          className="wo-icon-choice"
          name={name}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        >
          {[...PROCESS_ICONS].map(([icon, Icon]) => (
            <Radio.Button key={icon} value={icon} aria-label={icon}>
              <Icon size={16} />
            </Radio.Button>
          ))}
        </Radio.Group>
      )}
    </FieldFrame>
  );
}

export function SettingsTab({ editor: { process, change, fields, faults } }: { editor: Editor }) {
  const page = usePage();
  const bind = binder(process, (next: Process) => change(() => next));
  const notify = binder(process.notify ?? {}, bind('notify').onChange);
  const publicAddress = new URL(page.href(`/request/${encodeURIComponent(process.key)}`), location.href).href;
  return (
    <div className="wo-sheet-stage">
      <div className="wo-process-settings">
        <FaultList faults={faults.filter(({ nodes, field }) => nodes.length === 0 && !field)} />
        <Panel title={words('In the catalogue', '目录信息')}>
          <div className="wo-settings">
            <TitleSetting
              label={setting('name')}
              value={process.name}
              onChange={(name = '') => bind('name').onChange(name)}
            />
            <TitleSetting label={setting('description')} multiline {...bind('description')} />
            <PickSetting label={setting('category')} options={categories} {...bind('category')} />
            <IconSetting {...bind('icon')} />
          </div>
        </Panel>
        <Panel title={words('People', '人员')}>
          <div className="wo-settings">
            <PeopleSetting
              label={setting('starters')}
              placeholder={words('Everyone', '所有人')}
              {...bind('starters')}
            />
            <Toggle
              label={words(
                'Anyone may start it from a public form, without signing in',
                '允许任何人无需登录，通过公开表单发起',
              )}
              help={process.intake?.publicForm ? publicAddress : undefined}
              {...binder(process.intake ?? {}, bind('intake').onChange)('publicForm')}
            />
            <PeopleSetting
              label={setting('admins')}
              placeholder={words('The role admin', '管理员角色')}
              help={words(
                'They get any step that nobody else can take, and may transfer or terminate any order.',
                '接手无人可处理的步骤，并可转交或终止本流程的任何工单。',
              )}
              fields={fields}
              {...bind('admins')}
            />
            <AllowedSetting
              label={words('The creator may', '发起人可以')}
              options={optionsOf(CREATOR_ACTIONS)}
              {...bind('disallow')}
            />
            <Toggle label={setting('skipRepeatApprover')} {...bind('skipRepeatApprover')} />
          </div>
        </Panel>
        <Panel title={words('Deadlines and notifications', '时限与通知')}>
          <div className="wo-settings">
            <PickSetting
              label={setting('calendar')}
              placeholder={words('None: every hour counts', '无：按自然时间计算')}
              help={words('For the deadlines that name none of their own.', '用于未单独指定日历的时限。')}
              options={calendars}
              {...bind('calendar')}
            />
            <PickSetting multiple label={setting('channels')} options={channels} {...notify('channels')} />
            <Toggle
              label={setting('email')}
              value={process.notify?.email !== false}
              onChange={(on) => notify('email').onChange(on ? undefined : false)}
            />
          </div>
        </Panel>
        <Panel title={words('Hooks at every step', '每个步骤的钩子')}>
          <div className="wo-settings">
            <HookLists {...bind('hooks')} />
          </div>
        </Panel>
      </div>
    </div>
  );
}
