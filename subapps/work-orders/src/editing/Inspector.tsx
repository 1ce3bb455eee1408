import './editing.css';
import { localize } from '@orrery/sdk';
import type { Fault } from '@orrery/workflow/check';
import { CircleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  icon: LucideIcon;
  title: string;
  buttons?: ReactNode;
  faults?: readonly Fault[];
  children: ReactNode;
}

/** The column at a designer's side, about whatever is selected. */
export function Inspector({ icon: Icon, title, buttons, faults = [], children }: Props) {
  return (
    <section className="wo-inspector" aria-label={title}>
      <div className="wo-inspector-head">
        <Icon size={16} />
        <h2>{title}</h2>
        {buttons}
      </div>
      <div className="wo-settings">
        <FaultList faults={faults} />
        {children}
      </div>
    </section>
  );
}

/** With `onPick`, each fault is a button that leads to its place. */
export function FaultList({ faults, onPick }: { faults: readonly Fault[]; onPick?(fault: Fault): void }) {
  if (faults.length === 0) return null;
  return (
    <ul className="wo-faults">
      {faults.map((fault, index) => (
        <li key={index}>
          <CircleAlert size={14} />
          {onPick ? (
            <button type="button" onClick={() => onPick(fault)}>
              {localize(fault.message)}
            </button>
          ) : (
            localize(fault.message)
          )}
        </li>
      ))}
    </ul>
  );
}
