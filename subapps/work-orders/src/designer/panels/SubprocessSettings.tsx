import { localize } from '@orrery/sdk';
import { labelOf, valueFields, type Field } from '@orrery/workflow/form';
import type { SubprocessNode } from '@orrery/workflow/process';
import { useQuery } from '@tanstack/react-query';
import { readNewest } from '../../drafts/store.ts';
import { binder, patched, type Binding } from '../../editing/binding.ts';
import { processes } from '../../editing/references.ts';
import { PickSetting, Section } from '../../editing/Settings.tsx';
import { words } from '../../editing/words.ts';
import { setting } from '../setting-names.ts';
import { DeadlineSection } from './DeadlineSection.tsx';
import type { StepProps } from './editor.ts';

export const fieldOptions = (fields: readonly Field[]) =>
  valueFields(fields).map((field) => ({ value: field.key, label: localize(labelOf(field)) }));

interface MappingProps extends Binding<Record<string, string>> {
  title: string;
  help: string;
  targets: readonly Field[];
  sources: readonly Field[];
}

/** For each target field, the source field of the same kind that fills it. */
function Mapping({ title, help, targets, sources, value = {}, onChange }: MappingProps) {
  const known = valueFields(targets);
  const keys = new Set([...known.map(({ key }) => key), ...Object.keys(value)]);
  return (
    <Section title={title} used={Object.keys(value).length > 0}>
      <p className="wo-muted">{help}</p>
      {[...keys].map((key) => {
        const target = known.find((field) => field.key === key);
        return (
          <PickSetting
            key={key}
            label={target ? localize(labelOf(target)) : key}
            options={fieldOptions(valueFields(sources).filter(({ type }) => type === target?.type))}
            {...binder(value, onChange)(key)}
          />
        );
      })}
    </Section>
  );
}

export function SubprocessSettings(props: StepProps<SubprocessNode>) {
  const { editor, node, onChange } = props;
  const key = node.process ?? '';
  const isItself = key === editor.process.key;
  const child = useQuery({
    queryKey: ['child-form', key],
    queryFn: async () => (await readNewest(key))?.process.form.fields ?? [],
    enabled: key !== '' && !isItself,
  });
  const theirs = isItself ? editor.fields : child.data;
  const bind = binder(node, onChange);
  return (
    <>
      <PickSetting
        label={setting('process')}
        options={processes}
        value={node.process}
        onChange={(process) => onChange(patched(node, { process }))}
      />
      {child.error && <p role="alert">{child.error.message}</p>}
      {theirs && (
        <>
          <Mapping
            title={setting('input')}
            help={words(
              "For each of its fields, pick the one of this form's that fills it.",
              '为子流程的每个字段选择本表单中的来源字段。',
            )}
            targets={theirs}
            sources={editor.fields}
            {...bind('input')}
          />
          <Mapping
            title={setting('output')}
            help={words(
              'For each field here, pick the one of its fields that fills it at the end.',
              '为本表单的每个字段选择子流程结束时写回的字段。',
            )}
            targets={editor.fields}
            sources={theirs}
            {...bind('output')}
          />
        </>
      )}
      <DeadlineSection {...props} />
    </>
  );
}
