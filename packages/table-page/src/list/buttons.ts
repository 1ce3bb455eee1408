import type { Wanted } from '@orrery/access';
import { shows, type Button, type TableConfig } from './config.ts';

/** The buttons of a list that are switched on and that the user holds. */
export function permittedButtons<Row>(config: TableConfig<Row, string>, can: (wanted: Wanted) => boolean) {
  const allowed = ({ permission }: { permission?: Wanted }) => permission === undefined || can(permission);
  const bar = shows(config, 'buttons');
  return {
    bar: (bar && config.buttons?.filter(allowed)) || [],
    bulk: (bar && config.bulkButtons?.filter(allowed)) || [],
    links: (shows(config, 'rowLinks') && config.rowLinks?.filter(allowed)) || [],
    exportUrl: bar && config.export && allowed(config.export) ? config.export.url : undefined,
  };
}

export interface Pressing {
  run(action: string): unknown;
  isRunning(action: string): boolean;
}

/** What to draw for some buttons and the row, or rows, that they act on. */
export function controlsOf<Subject>(buttons: readonly Button<Subject, string>[], subject: Subject, pressing: Pressing) {
  return buttons.flatMap((button, key) => {
    if (button.when && !button.when(subject)) return [];
    const { label, kind, action, to } = button;
    const disabled = button.disabled?.(subject) ?? false;
    const address = typeof to === 'function' ? to(subject) : to;
    return {
      key,
      label,
      kind,
      disabled,
      to: disabled ? undefined : address,
      busy: action !== undefined && pressing.isRunning(action),
      press({ detail }: { detail: number }) {
        // The second click of a double click must not repeat an action that the first has already finished.
        if (action !== undefined && detail <= 1) pressing.run(action);
      },
    };
  });
}
