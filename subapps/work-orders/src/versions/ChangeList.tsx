import './versions.css';
import { localize } from '@orrery/sdk';
import { labelOf, type Field } from '@orrery/workflow/form';
import type { Process } from '@orrery/workflow/process';
import { ArrowRight } from 'lucide-react';
import { useId, useMemo } from 'react';
import { Pill } from '../app/Pill.tsx';
import { lineName } from '../designer/line-name.ts';
import { isSettingKey, setting } from '../designer/setting-names.ts';
import { t } from '../diagram/messages.ts';
import { stepName } from '../diagram/wording.ts';
import { words } from '../editing/words.ts';
import { kindName } from '../form-designer/kinds.ts';
import { fieldSetting } from '../form-designer/setting-names.ts';
import { differences, type Difference } from './differences.ts';
import { SettingValue } from './SettingValue.tsx';

/** What changed: its name, and what sort of thing it is. */
function headingOf(difference: Difference, process: Process): [string, string?] {
  switch (difference.part) {
    case 'process':
      return [words('Settings', '设置')];
    case 'layout':
      return [words('Layout of the diagram', '流程图的布局')];
    case 'order of fields':
      return [words('Order of the fields', '字段的顺序')];
    case 'order of conditions':
      return [stepName(difference.node), words('order of its conditions', '条件的判断顺序')];
    case 'step':
      return [stepName(difference.node), t(difference.node.type)];
    case 'line':
      return [lineName(process, difference.edge), words('Line', '连线')];
    case 'field':
      return [localize(labelOf(difference.field)), `${words('Field', '字段')} · ${kindName(difference.field.type)}`];
  }
}

function Change({ difference, before, after }: { difference: Difference; before: Process; after: Process }) {
  const { how, part, settings } = difference;
  const [name, sort] = headingOf(difference, how === 'removed' ? before : after);
  const nameOf = (key: string) =>
    part === 'field' ? fieldSetting(key as keyof Field) : isSettingKey(key) ? setting(key) : key;
  const pills = {
    added: <Pill tone="success" label={words('Added', '新增')} />,
    removed: <Pill tone="danger" label={words('Removed', '删除')} />,
    changed: <Pill tone="info" label={words('Changed', '修改')} />,
  };
  return (
    <li>
      {pills[how]}
      <div>
        <b>{name}</b> {sort !== name && <small>{sort}</small>}
        {settings.map((change) => (
          <p key={change.key}>
            <small>{nameOf(change.key)}</small>{' '}
            {how === 'changed' && (
              <>
                <del>
                  <SettingValue name={change.key} value={change.before} fields={before.form.fields} />
                </del>
                <ArrowRight size={13} role="img" aria-label={words('became', '改为')} />
              </>
            )}
            <SettingValue name={change.key} value={change.after} fields={after.form.fields} />
          </p>
        ))}
      </div>
    </li>
  );
}

/** What changed between two states of a process, in the designer's own words. */
export function ChangeList({ title, before, after }: { title: string; before: Process; after: Process }) {
  const id = useId();
  const found = useMemo(() => differences(before, after), [before, after]);
  return (
    <section className="wo-differences" aria-labelledby={id}>
      <h3 id={id}>{title}</h3>
      {found.length === 0 ? (
        <p className="wo-muted">{words('Nothing changed.', '没有改动。')}</p>
      ) : (
        <ul>
          {found.map((difference, index) => (
            <Change key={index} difference={difference} before={before} after={after} />
          ))}
        </ul>
      )}
    </section>
  );
}
