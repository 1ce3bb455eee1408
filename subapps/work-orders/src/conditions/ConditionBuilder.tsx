import './conditions.css';
import type { Condition, Field } from '@orrery/workflow/form';
import { Select } from 'antd';
import type { Binding } from '../editing/binding.ts';
import { AddButton } from '../editing/IconButton.tsx';
import { words } from '../editing/words.ts';
import { FieldFrame } from '../form/FieldFrame.tsx';
import { ComparisonRow } from './ComparisonRow.tsx';
import { comparisonOn, conditionOf, groupOf, type Join } from './groups.ts';

/** A negated group counts twice towards the engine's limit on nesting. */
const DEEPEST = 3;

interface GroupProps extends Binding<Condition> {
  /** The fields that it may read. */
  fields: readonly Field[];
  depth: number;
}

function GroupEditor({ value, onChange, fields, depth }: GroupProps) {
  const { join, parts } = groupOf(value);
  const [first] = fields;
  function setParts(next: Condition[]) {
    const [only] = next;
    const isBare = depth === 1 && join === 'all' && next.length === 1 && only && 'field' in only;
    onChange(isBare ? only : conditionOf({ join, parts: next }));
  }
  const replace = (index: number) => (part?: Condition) =>
    setParts(part ? parts.with(index, part) : parts.toSpliced(index, 1));

  return (
    <div className="wo-rules" data-nested={depth > 1 ? '' : undefined}>
      {(parts.length > 1 || join !== 'all' || depth > 1) && (
        <Select<Join>
          aria-label={words('How the rules combine', '规则的组合方式')}
          size="small"
          virtual={false}
          options={[
            { value: 'all', label: words('All of these hold', '满足全部规则') },
            { value: 'any', label: words('At least one holds', '满足任一规则') },
            { value: 'none', label: words('None of these holds', '所有规则都不满足') },
            { value: 'notAll', label: words('At least one fails', '至少一条规则不满足') },
          ]}
          value={join}
          onChange={(chosen) => onChange(conditionOf({ join: chosen, parts }))}
        />
      )}
      {parts.map((part, index) =>
        'field' in part ? (
          <ComparisonRow key={index} comparison={part} fields={fields} onChange={replace(index)} />
        ) : (
          <GroupEditor key={index} value={part} fields={fields} depth={depth + 1} onChange={replace(index)} />
        ),
      )}
      {first ? (
        <div className="wo-row">
          <AddButton onClick={() => setParts([...parts, comparisonOn(first)])}>
            {words('Add rule', '添加规则')}
          </AddButton>
          {parts.length > 0 && depth < DEEPEST && (
            <AddButton onClick={() => setParts([...parts, { any: [comparisonOn(first)] }])}>
              {words('Add group', '添加规则组')}
            </AddButton>
          )}
        </div>
      ) : (
        <p className="wo-muted">
          {words('The form has no field that a rule could read.', '表单中还没有可用于规则的字段。')}
        </p>
      )}
    </div>
  );
}

export function ConditionBuilder({ label, ...group }: Omit<GroupProps, 'depth'> & { label: string }) {
  return (
    <FieldFrame label={label} holds="group">
      {() => <GroupEditor {...group} depth={1} />}
    </FieldFrame>
  );
}
