import { valueFields, rightsAt, RIGHTS, type Right } from '@orrery/workflow/form';
import type { StartNode, TaskNode } from '@orrery/workflow/process';
import { Button, Radio } from 'antd';
import { useId } from 'react';
import { fieldName } from '../../diagram/wording.ts';
import { patched } from '../../editing/binding.ts';
import { Section } from '../../editing/Settings.tsx';
import { words } from '../../editing/words.ts';
import { setting, valueName } from '../setting-names.ts';
import type { StepProps } from './editor.ts';

/** What may be done with each field at a step. Only what differs from the step's default is stored. */
export function RightsSection({ editor: { fields }, node, onChange }: StepProps<StartNode | TaskNode>) {
  const id = useId();
  const usual: Right = node.type === 'start' ? 'write' : 'read';
  const rights = rightsAt(fields, node);
  const keys = valueFields(fields).map(({ key }) => key);
  const strays = Object.keys(node.fields ?? {}).filter((key) => !keys.includes(key));

  function grant(right: Right, ...granted: string[]) {
    const entries = [
      ...new Map([...Object.entries(node.fields ?? {}), ...granted.map((key) => [key, right] as const)]),
    ];
    onChange(patched(node, { fields: Object.fromEntries(entries.filter(([, one]) => one !== usual)) }));
  }

  return (
    <Section title={setting('fields')} used={!!node.fields || node.type === 'start'}>
      {keys.length === 0 ? (
        <p className="wo-muted">{words('The form has no fields yet.', '表单中还没有字段。')}</p>
      ) : (
        <table className="wo-rights">
          <thead>
            <tr>
              <th scope="col">{words('Field', '字段')}</th>
              {RIGHTS.map((right) => (
                <th key={right} scope="col">
                  <Button
                    type="text"
                    size="small"
                    title={words('Set for every field', '应用到所有字段')}
                    onClick={() => grant(right, ...keys)}
                  >
                    {valueName(right)}
                  </Button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {keys.map((key) => (
              <tr key={key}>
                <th scope="row">{fieldName(key, fields)}</th>
                {RIGHTS.map((right) => (
                  <td key={right}>
                    <Radio
                      name={`${id}${key}`}
                      aria-label={`${fieldName(key, fields)}: ${valueName(right)}`}
                      checked={rights[key] === right}
                      onChange={() => grant(right, key)}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {strays.length > 0 && (
        <Button size="small" onClick={() => grant(usual, ...strays)}>
          {words('Forget the fields that the form lacks', '清除表单中已不存在的字段')}
        </Button>
      )}
    </Section>
  );
}
