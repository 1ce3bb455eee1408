import { rightsAt, type Field } from '@orrery/workflow/form';
import type { Process } from '@orrery/workflow/process';
import { useMemo } from 'react';
import { stepName } from '../diagram/wording.ts';
import { binder } from '../editing/binding.ts';
import { templates } from '../editing/references.ts';
import { PickSetting } from '../editing/Settings.tsx';
import { words } from '../editing/words.ts';
import { FormDesigner } from '../form-designer/FormDesigner.tsx';
import { withFields } from './form-edits.ts';
import type { Editor } from './panels/editor.ts';
import { setting } from './setting-names.ts';

interface Props {
  editor: Editor;
  borrowed: readonly Field[];
  opensAt?: string;
}

export function FormTab({ editor: { process, change, fields, faults, readOnly }, ...designer }: Props) {
  const viewpoints = useMemo(() => {
    const steps = process.nodes.filter((node) => node.type === 'start' || node.type === 'task');
    const inOrder = steps.toSorted((one, other) => Number(other.type === 'start') - Number(one.type === 'start'));
    return inOrder.map((step) => ({ name: stepName(step), rights: rightsAt(fields, step) }));
  }, [process.nodes, fields]);
  return (
    <FormDesigner
      {...designer}
      fields={process.form.fields}
      faults={faults.filter(({ field }) => field)}
      viewpoints={viewpoints}
      readOnly={readOnly}
      onChange={(next, rename) => change((old) => withFields(old, next, rename))}
    >
      <PickSetting
        multiple
        label={setting('templates')}
        help={words(
          'Their fields come first. Each version keeps a copy of them as they were.',
          '模板字段排在最前，发布时复制到该版本中。',
        )}
        options={templates}
        {...binder(process, (next: Process) => change(() => next))('templates')}
      />
    </FormDesigner>
  );
}
