import { useId, type ReactNode } from 'react';

interface Props {
  title: ReactNode;
  /** Shown at the far end of the heading. */
  extra?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** A card with a heading, which names it for screen readers. */
export function Panel({ title, extra, className = '', children }: Props) {
  const id = useId();
  return (
    <section className={`orrery-card wo-panel ${className}`} aria-labelledby={id}>
      <div className="wo-panel-head">
        <h2 id={id}>{title}</h2>
        {extra}
      </div>
      {children}
    </section>
  );
}
