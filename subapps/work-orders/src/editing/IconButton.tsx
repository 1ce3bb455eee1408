import { Button, type ButtonProps } from 'antd';
import { ArrowDown, ArrowUp, Plus, Redo2, Undo2, type LucideIcon } from 'lucide-react';
import type { Undoable } from './use-history.ts';
import { words } from './words.ts';

interface Props extends Omit<ButtonProps, 'icon'> {
  icon: LucideIcon;
  label: string;
}

export function IconButton({ icon: Icon, label, ...button }: Props) {
  return <Button type="text" size="small" aria-label={label} title={label} icon={<Icon size={15} />} {...button} />;
}

export function AddButton(button: ButtonProps) {
  return <Button size="small" type="dashed" className="wo-add" icon={<Plus size={14} />} {...button} />;
}

export function UndoButtons({ history: { undo, redo } }: { history: Pick<Undoable<unknown>, 'undo' | 'redo'> }) {
  return (
    <span>
      <IconButton size="middle" icon={Undo2} label={words('Undo', '撤销')} disabled={!undo} onClick={undo} />
      <IconButton size="middle" icon={Redo2} label={words('Redo', '重做')} disabled={!redo} onClick={redo} />
    </span>
  );
}

interface MoveProps {
  index: number;
  count: number;
  onMove(to: number): void;
}

export function MoveButtons({ index, count, onMove }: MoveProps) {
  // `false` would override the read-only state of the designer around them.
  const [first, last] = [index === 0 || undefined, index === count - 1 || undefined];
  return (
    <>
      <IconButton icon={ArrowUp} label={words('Move up', '上移')} disabled={first} onClick={() => onMove(index - 1)} />
      <IconButton
        icon={ArrowDown}
        label={words('Move down', '下移')}
        disabled={last}
        onClick={() => onMove(index + 1)}
      />
    </>
  );
}
