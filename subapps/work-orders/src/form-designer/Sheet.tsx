import { localize } from '@orrery/sdk';
import { FIELD_TYPES, labelOf, type Field, type FieldType } from '@orrery/workflow/form';
import { CircleAlert, Eye, GripVertical } from 'lucide-react';
import { memo, useMemo, useState, type CSSProperties, type DragEvent, type ReactNode } from 'react';
import { carriesPiece, pieceIn } from '../editing/Palette.tsx';
import { words } from '../editing/words.ts';
import { faultName, samePath, type Path } from './field-tree.ts';
import { FormPreview } from './FormPreview.tsx';
import { kindName } from './kinds.ts';

interface Props {
  fields: readonly Field[];
  selected?: Path;
  /** The names of the fields at fault. */
  faulty: ReadonlySet<string | undefined>;
  onSelect(path: Path): void;
  onAdd(type: FieldType, at: Path): void;
  onMove(from: Path, to: Path): void;
  onRemove(path: Path): void;
}

/** Where a drop would land: before or after the field at `path`, or last in the list there. */
interface Target {
  path: Path;
  side: 'before' | 'after' | 'inside';
}

/** The field as orders draw it, whatever its show-when rule says. */
const Likeness = memo(function Likeness({ field }: { field: Field }) {
  const fields = useMemo(() => [{ ...field, showWhen: undefined, span: undefined }], [field]);
  return (
    <div inert>
      <FormPreview fields={fields} />
    </div>
  );
});

/** The form under construction. Fields are picked with a click, and dragged to another place. */
export function Sheet({ fields, selected, faulty, onSelect, onAdd, onMove, onRemove }: Props) {
  const [dragged, setDragged] = useState<Path>();
  const [target, setTarget] = useState<Target>();
  const sideAt = (path: Path, ...sides: Target['side'][]) =>
    target && samePath(target.path, path) && sides.includes(target.side) ? target.side : undefined;

  function dropZone(locate: (event: DragEvent) => Target, gapOf: (target: Target) => Path) {
    return {
      onDragOver(event: DragEvent) {
        if (!dragged && !carriesPiece(event)) return;
        event.preventDefault();
        event.stopPropagation();
        const next = locate(event);
        if (!sideAt(next.path, next.side)) setTarget(next);
      },
      onDragLeave: () => setTarget(undefined),
      onDrop(event: DragEvent) {
        event.preventDefault();
        event.stopPropagation();
        const [gap, type] = [gapOf(locate(event)), FIELD_TYPES.find((one) => one === pieceIn(event))];
        if (type) onAdd(type, gap);
        else if (dragged) onMove(dragged, gap);
        setTarget(undefined);
        setDragged(undefined);
      },
    };
  }

  function card(field: Field, path: Path, span: number): ReactNode {
    const name = field.label ? localize(labelOf(field)) : kindName(field.type);
    const isFaulty = faulty.has(faultName(fields, field, path));
    function locate({ currentTarget, clientX, clientY }: DragEvent): Target {
      const { x, y, width, height } = currentTarget.getBoundingClientRect();
      const isPast = span < 24 ? clientX > x + width / 2 : clientY > y + height / 2;
      return { path, side: isPast ? 'after' : 'before' };
    }
    return (
      <div
        key={path.at(-1)}
        className="wo-field wo-sheet-field"
        style={{ '--span': span } as CSSProperties}
        data-selected={samePath(selected, path) ? '' : undefined}
        data-wrong={isFaulty ? '' : undefined}
        data-narrow={span < 24 ? '' : undefined}
        data-drop={sideAt(path, 'before', 'after')}
        {...dropZone(locate, ({ side }) => path.with(-1, (path.at(-1) ?? 0) + Number(side === 'after')))}
      >
        <button
          type="button"
          className="wo-sheet-grip"
          aria-label={isFaulty ? words(`${name}, has a fault`, `${name}，有问题`) : name}
          aria-pressed={samePath(selected, path)}
          draggable
          onClick={() => onSelect(path)}
          onKeyDown={({ key }) => (key === 'Delete' || key === 'Backspace') && onRemove(path)}
          onDragStart={({ dataTransfer, currentTarget }) => {
            dataTransfer.setData('application/x-orrery-field', field.key);
            dataTransfer.setDragImage(currentTarget.parentElement ?? currentTarget, 16, 16);
            setDragged(path);
          }}
          onDragEnd={() => setDragged(undefined)}
        >
          {isFaulty && <CircleAlert size={14} />}
          {field.showWhen && <Eye size={14} />}
          <GripVertical size={14} />
        </button>
        {field.type === 'group' || field.type === 'table' ? (
          <>
            <div className="wo-field-label" data-required={field.required ? '' : undefined}>
              {name}{' '}
              <span className="wo-muted">
                · {field.type === 'table' ? words('columns', '列') : words('group', '分组')}
              </span>
            </div>
            {list(field.fields ?? [], path, field.type === 'table')}
          </>
        ) : (
          <Likeness field={field} />
        )}
      </div>
    );
  }

  function list(members: readonly Field[], outer: Path, areColumns = false): ReactNode {
    return (
      <div
        className="wo-sheet-list"
        data-drop={sideAt(outer, 'inside')}
        {...dropZone(
          () => ({ path: outer, side: 'inside' }),
          () => [...outer, members.length],
        )}
      >
        <div className="wo-fields">
          {members.map((field, index) => card(field, [...outer, index], areColumns ? 8 : (field.span ?? 24)))}
        </div>
        {members.length === 0 && (
          <p className="wo-muted">
            {words('Drag a field here, or click one in the list.', '将字段拖到此处，或在列表中点击字段。')}
          </p>
        )}
      </div>
    );
  }

  return <div className="wo-form">{list(fields, [])}</div>;
}
