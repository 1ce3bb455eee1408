import { localize } from '@orrery/sdk';
import {
  choicesOf,
  isEmpty,
  labelOf,
  operatorsFor,
  type Choice,
  type Comparison,
  type Field,
  type Operator,
} from '@orrery/workflow/form';
import { Select } from 'antd';
import { X } from 'lucide-react';
import { useId } from 'react';
import { IconButton } from '../editing/IconButton.tsx';
import { words } from '../editing/words.ts';
import { FieldInput } from '../form/FieldInput.tsx';
import { comparisonOn } from './groups.ts';

/** `filled` is `empty` with the value `false`. */
type Test = Operator | 'filled';

function testName(test: Test, isMoment: boolean): string {
  return {
    '==': words('is', '等于'),
    '!=': words('is not', '不等于'),
    '>': isMoment ? words('is after', '晚于') : words('is more than', '大于'),
    '>=': isMoment ? words('is not before', '不早于') : words('is at least', '大于等于'),
    '<': isMoment ? words('is before', '早于') : words('is less than', '小于'),
    '<=': isMoment ? words('is not after', '不晚于') : words('is at most', '小于等于'),
    in: words('is one of', '属于'),
    contains: words('contains', '包含'),
    empty: words('is empty', '为空'),
    filled: words('is filled in', '不为空'),
  }[test];
}

function withTest({ field, op, value }: Comparison, test: Test): Comparison {
  if (test === 'empty') return { field, op: test };
  if (test === 'filled') return { field, op: 'empty', value: false };
  const values = op === 'empty' ? [] : [value ?? []].flat();
  return values.length === 0 ? { field, op: test } : { field, op: test, value: test === 'in' ? values : values[0] };
}

const flattened = (choices: Choice[]): Choice[] =>
  choices.flatMap(({ children = [], ...choice }) => [choice, ...flattened(children)]);

/** The field whose input picks what to compare with. */
function operandField(field: Field, multiple: boolean): Field {
  const { key, type, dictionary, withTime, unit } = field;
  if (['radio', 'checkbox', 'select', 'cascader'].includes(type)) {
    const options = [...new Map(flattened(choicesOf(field)).map((choice) => [choice.value, choice])).values()];
    return { key, type: 'select', options, dictionary, multiple };
  }
  if (type === 'rating') return { key, type: 'number' };
  return type === 'textarea' || type === 'richtext' ? { key, type: 'text' } : { key, type, withTime, unit, multiple };
}

interface OperandProps {
  field: Field;
  comparison: Comparison;
  onChange(value: Comparison['value']): void;
}

function Operand({ field, comparison: { op, value }, onChange }: OperandProps) {
  const control = { id: useId(), 'aria-label': words('Value', '值') };
  const operand = operandField(field, op === 'in');
  if (field.type === 'switch') {
    const options = [
      { value: 1, label: words('Yes', '是') },
      { value: 0, label: words('No', '否') },
    ];
    return (
      <Select
        {...control}
        virtual={false}
        options={options}
        value={Number(value)}
        onChange={(on) => onChange(on === 1)}
      />
    );
  }
  if (op === 'in' && !['select', 'user', 'department'].includes(operand.type)) {
    return (
      <Select
        {...control}
        mode="tags"
        virtual={false}
        notFoundContent={null}
        placeholder={words('Type each, then Enter', '逐个输入后按回车')}
        value={[value ?? []].flat().map(String)}
        onChange={(typed) => onChange(operand.type === 'number' ? typed.map(Number).filter(Number.isFinite) : typed)}
      />
    );
  }
  const report = (next: unknown) => onChange(isEmpty(next) ? undefined : (next as Comparison['value']));
  return <FieldInput field={operand} control={control} value={value} onChange={report} />;
}

interface Props {
  comparison: Comparison;
  fields: readonly Field[];
  onChange(next: Comparison | undefined): void;
}

export function ComparisonRow({ comparison, fields, onChange }: Props) {
  const { field: key, op, value } = comparison;
  const field = fields.find((one) => one.key === key);
  const isMoment = field?.type === 'date' || field?.type === 'time';
  const test: Test = op === 'empty' && value === false ? 'filled' : op;
  const offered = (field ? operatorsFor(field) : [])
    .filter((one) => !(isMoment && one === 'in'))
    .flatMap<Test>((one) => (one === 'empty' ? [one, 'filled'] : [one]));
  const pick = (chosen: string) => fields.filter((one) => one.key === chosen).map(comparisonOn)[0];

  return (
    <div className="wo-comparison wo-field">
      <Select
        aria-label={words('Field', '字段')}
        virtual={false}
        status={field ? undefined : 'error'}
        showSearch={{ optionFilterProp: 'label' }}
        popupMatchSelectWidth={220}
        options={fields.map((one) => ({ value: one.key, label: localize(labelOf(one)) }))}
        value={key}
        onChange={(chosen) => onChange(pick(chosen))}
      />
      <Select<Test>
        aria-label={words('Test', '比较方式')}
        virtual={false}
        popupMatchSelectWidth={false}
        options={[...new Set([...offered, test])].map((one) => ({ value: one, label: testName(one, isMoment) }))}
        value={test}
        onChange={(chosen) => onChange(withTest(comparison, chosen))}
      />
      <IconButton icon={X} label={words('Remove this rule', '删除此规则')} onClick={() => onChange(undefined)} />
      {field && op !== 'empty' && (
        <Operand
          key={key}
          field={field}
          comparison={comparison}
          onChange={(next) => onChange({ field: key, op, value: next })}
        />
      )}
    </div>
  );
}
