import './editing.css';
import type { LucideIcon } from 'lucide-react';
import type { DragEvent } from 'react';

export interface Piece<Kind> {
  kind: Kind;
  label: string;
  icon: LucideIcon;
  hint?: string;
}

interface Props<Kind> {
  label: string;
  groups: { title: string; pieces: Piece<Kind>[] }[];
  disabled?: boolean;
  onAdd(kind: Kind): void;
}

const PIECE = 'application/x-orrery-piece';

export const carriesPiece = ({ dataTransfer }: DragEvent) => dataTransfer.types.includes(PIECE);
export const pieceIn = ({ dataTransfer }: DragEvent) => dataTransfer.getData(PIECE);

/** What can be added: by dragging it into place, or by a click or a key. */
export function Palette<Kind extends string>({ label, groups, disabled, onAdd }: Props<Kind>) {
  return (
    <div className="wo-palette" role="group" aria-label={label}>
      {groups.map(({ title, pieces }) => (
        <div key={title}>
          <h2>{title}</h2>
          {pieces.map(({ kind, label, icon: Icon, hint }) => (
            <button
              key={kind}
              type="button"
              title={hint}
              disabled={disabled}
              draggable={!disabled}
              onDragStart={({ dataTransfer }) => dataTransfer.setData(PIECE, kind)}
              onClick={() => onAdd(kind)}
            >
              <Icon size={15} />
              {label}
            </button>
          ))}
        </div>
      ))}
    </div>
  );
}
