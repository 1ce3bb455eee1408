import './form-designer.css';
import { notify } from '@orrery/sdk';
import type { Fault } from '@orrery/workflow/check';
import { LIMITS, type Field, type FieldType } from '@orrery/workflow/form';
import { Segmented } from 'antd';
import { MousePointerClick } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { FaultList, Inspector } from '../editing/Inspector.tsx';
import { Palette } from '../editing/Palette.tsx';
import { words } from '../editing/words.ts';
import * as tree from './field-tree.ts';
import { FieldInspector, type Rename } from './FieldInspector.tsx';
import { FormPreview } from './FormPreview.tsx';
import { fieldPalette, newField } from './kinds.ts';
import { PreviewStage, type Viewpoint } from './PreviewStage.tsx';
import { Sheet } from './Sheet.tsx';

interface Props {
  fields: readonly Field[];
  /** The fields of templates, which come first and are edited elsewhere. */
  borrowed: readonly Field[];
  faults: readonly Fault[];
  viewpoints?: readonly Viewpoint[];
  /** The field to select at first, as a fault names it. */
  opensAt?: string;
  readOnly?: boolean;
  onChange(fields: Field[], rename?: Rename): void;
  /** The settings of the form as a whole, shown while no field is selected. */
  children?: ReactNode;
}

export function FormDesigner({
  fields,
  borrowed,
  faults,
  viewpoints = [],
  opensAt,
  readOnly,
  onChange,
  children,
}: Props) {
  const [selected, setSelected] = useState(() => tree.pathOfFault(fields, opensAt));
  // The inspector starts afresh for another field, but keeps the focus while its own field moves or changes its key.
  const [picks, setPicks] = useState(0);
  const [previewing, setPreviewing] = useState(false);
  const whole = useMemo(() => [...borrowed, ...fields], [borrowed, fields]);
  const field = selected && tree.fieldAt(fields, selected);
  const refuseColumn = () =>
    notify.warning(words('A table can only hold fields with one value each.', '明细表中只能放置单值字段。'));

  function select(path?: tree.Path) {
    setSelected(path);
    setPicks(picks + 1);
  }

  function insert(added: Field, at: tree.Path) {
    if (tree.keysIn([...whole, added]).length > LIMITS.fields)
      return notify.warning(words(`A form has at most ${LIMITS.fields} fields.`, `表单最多 ${LIMITS.fields} 个字段。`));
    if (!tree.fitsAt(fields, at, added.type)) return refuseColumn();
    onChange(tree.spliced(fields, at, 0, added));
    select(at);
  }
  const add = (type: FieldType, at: tree.Path) => insert(newField(type, tree.keysIn(whole)), at);

  /** After the selected field, if the new one fits there; else last. */
  function nextPlace(type: FieldType): tree.Path {
    const after = field && selected.with(-1, (selected.at(-1) ?? 0) + 1);
    return after && tree.fitsAt(fields, after, type) ? after : [fields.length];
  }

  function move(from: tree.Path, to: tree.Path) {
    const result = tree.movedField(fields, from, to);
    if (!result) return tree.fitsAt(fields, to, tree.fieldAt(fields, from)?.type ?? 'text') || refuseColumn();
    onChange(result.fields);
    if (tree.samePath(selected, from)) setSelected(result.path);
    else select(result.path);
  }

  function remove(path: tree.Path) {
    onChange(tree.spliced(fields, path, 1));
    setSelected(undefined);
  }

  return (
    <div className="wo-workbench-body">
      <Palette
        label={words('Add a field', '添加字段')}
        groups={fieldPalette()}
        disabled={readOnly}
        onAdd={(type) => add(type, nextPlace(type))}
      />
      <div
        className="wo-sheet-stage"
        onClick={({ target, currentTarget }) => target === currentTarget && setSelected(undefined)}
      >
        <Segmented
          className="wo-sheet-mode"
          aria-label={words('Mode', '模式')}
          disabled={false}
          options={[
            { value: false, label: words('Build', '编辑') },
            { value: true, label: words('Preview', '预览') },
          ]}
          value={previewing}
          onChange={setPreviewing}
        />
        {previewing ? (
          <PreviewStage fields={whole} viewpoints={viewpoints} />
        ) : (
          <section className="orrery-card wo-sheet" aria-label={words('Fields', '字段')}>
            {borrowed.length > 0 && (
              <div className="wo-sheet-borrowed">
                <p className="wo-muted">{words('From templates', '来自模板')}</p>
                <div inert>
                  <FormPreview fields={borrowed} />
                </div>
              </div>
            )}
            <Sheet
              fields={fields}
              selected={selected}
              faulty={new Set(faults.map((fault) => fault.field))}
              onSelect={(path) => select(tree.samePath(selected, path) ? undefined : path)}
              onAdd={add}
              onMove={move}
              onRemove={remove}
            />
          </section>
        )}
      </div>
      {field ? (
        <FieldInspector
          key={picks}
          fields={fields}
          borrowed={borrowed}
          field={field}
          path={selected}
          faults={faults.filter((fault) => fault.field === tree.faultName(fields, field, selected))}
          onChange={onChange}
          onInsert={insert}
          onMove={(to) => move(selected, to)}
          onRemove={() => remove(selected)}
        />
      ) : (
        <Inspector icon={MousePointerClick} title={words('The form', '表单')}>
          <p className="wo-muted">{words('Select a field to change its settings.', '选择一个字段以修改其设置。')}</p>
          {children}
          <FaultList faults={faults} onPick={(fault) => setSelected(tree.pathOfFault(fields, fault.field))} />
        </Inspector>
      )}
    </div>
  );
}
