import { localize } from '@orrery/sdk';
import type { Fault } from '@orrery/workflow/check';
import { labelOf, type Field } from '@orrery/workflow/form';
import { Copy, Trash2 } from 'lucide-react';
import { IconButton, MoveButtons } from '../editing/IconButton.tsx';
import { Inspector } from '../editing/Inspector.tsx';
import { KeySetting, Section, SelectSetting } from '../editing/Settings.tsx';
import { words } from '../editing/words.ts';
import * as tree from './field-tree.ts';
import { FieldSettings } from './FieldSettings.tsx';
import { FIELD_KINDS, kindName } from './kinds.ts';
import { fieldSetting } from './setting-names.ts';

/** A field of the form itself, not a column, has changed its key. */
export interface Rename {
  from: string;
  to: string;
}

interface Props {
  fields: readonly Field[];
  borrowed: readonly Field[];
  field: Field;
  path: tree.Path;
  faults: readonly Fault[];
  onChange(fields: Field[], rename?: Rename): void;
  onMove(to: tree.Path): void;
  onInsert(field: Field, at: tree.Path): void;
  onRemove(): void;
}

function keyFault(key: string, taken: readonly string[]): string | undefined {
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_-]*$/u.test(key))
    return words('Use letters, digits, _ and - only.', '只能使用字母、数字、_ 和 -。');
  if (key in Object.prototype) return words('This key is reserved.', '该标识为保留字。');
  return taken.includes(key) ? words('Another field has this key.', '已有字段使用该标识。') : undefined;
}

export function FieldInspector({ fields, borrowed, field, path, faults, onChange, onMove, onInsert, onRemove }: Props) {
  const [outer, index] = [path.slice(0, -1), path.at(-1) ?? 0];
  const siblings = tree.fieldAt(fields, outer)?.fields ?? fields;
  const isColumn = !!tree.tableAround(fields, path);
  const taken = tree.keysIn([...borrowed, ...fields]);

  const containers = tree
    .placedFields(fields)
    .filter((one) => one.field.type === 'group' || one.field.type === 'table');
  const places = [
    { label: words('The form itself', '表单顶层'), end: [fields.length] },
    ...containers.map((one) => ({
      label: localize(labelOf(one.field)),
      end: [...one.path, one.field.fields?.length ?? 0],
    })),
  ].filter(({ end }) => tree.movedField(fields, path, end));

  return (
    <Inspector
      icon={FIELD_KINDS[field.type].icon}
      title={kindName(field.type)}
      faults={faults}
      buttons={
        <>
          <MoveButtons
            index={index}
            count={siblings.length}
            onMove={(to) => onMove([...outer, to > index ? to + 1 : to])}
          />
          <IconButton
            icon={Copy}
            label={words('Duplicate', '复制')}
            onClick={() => onInsert(tree.copyOf(field, taken), [...outer, index + 1])}
          />
          <IconButton icon={Trash2} label={words('Delete', '删除')} danger onClick={onRemove} />
        </>
      }
    >
      <FieldSettings
        field={field}
        readable={tree.readableAt(fields, path, borrowed)}
        isColumn={isColumn}
        onChange={(next) => onChange(tree.spliced(fields, path, 1, next))}
      />
      <Section title={words('Key and place', '标识与位置')}>
        <KeySetting
          label={fieldSetting('key')}
          help={words('Its name for hooks and other programs.', '供钩子和其他程序使用的名称。')}
          value={field.key}
          faultIn={(key) => keyFault(key, taken)}
          onChange={(to) =>
            onChange(tree.renamedField(fields, path, to), isColumn ? undefined : { from: field.key, to })
          }
        />
        {places.length > 1 && (
          <SelectSetting
            label={words('Inside', '所在位置')}
            options={places.map(({ label }, value) => ({ label, value }))}
            value={places.findIndex(({ end }) => tree.samePath(end.slice(0, -1), outer))}
            onChange={(chosen) => onMove(places[chosen]?.end ?? path)}
          />
        )}
      </Section>
    </Inspector>
  );
}
