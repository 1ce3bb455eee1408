import type { Priority } from '@orrery/workflow';
import { valueFields, type Field, type Values } from '@orrery/workflow/form';

export interface Draft {
  title?: string;
  priority?: Priority;
  data: Values;
}

interface Stored extends Draft {
  format: 1;
  savedAt: string;
  shapes: Record<string, string>;
}

/** Two fields with the same shape hold the same kind of value. */
function shapeOf({ type, multiple, withTime, of, fields = [] }: Field): string {
  return [type, !!multiple, !!withTime, of, ...fields.map((column) => `${column.key}(${shapeOf(column)})`)].join();
}

const shapesOf = (fields: readonly Field[]) =>
  Object.fromEntries(valueFields(fields).map((field) => [field.key, shapeOf(field)]));

/** One person's unsent order of one process, kept until they sign out. Storage that is full or blocked keeps nothing. */
export function draftSlot(username: string, process: string) {
  const name = `orrery.user.work-orders.draft.${username}/${process}`;

  function stored(): Stored | undefined {
    try {
      const found = JSON.parse(localStorage.getItem(name) ?? '{}') as Partial<Stored>;
      return found.format === 1 && found.data && found.shapes ? (found as Stored) : undefined;
    } catch {
      return undefined;
    }
  }

  function attempt(write: () => void): boolean {
    try {
      write();
      return true;
    } catch {
      return false;
    }
  }

  return {
    exists: () => stored() !== undefined,
    /** Leaves out the values that the form, which may have been published anew, can no longer hold. */
    read(fields: readonly Field[]): (Draft & { savedAt: string }) | undefined {
      const draft = stored();
      if (!draft) return undefined;
      const shapes = shapesOf(fields);
      const fitting = Object.entries(draft.data).filter(([key]) => shapes[key] === draft.shapes[key]);
      return { ...draft, data: Object.fromEntries(fitting) };
    },
    save(draft: Draft, fields: readonly Field[]): boolean {
      const whole: Stored = { ...draft, format: 1, savedAt: new Date().toISOString(), shapes: shapesOf(fields) };
      return attempt(() => localStorage.setItem(name, JSON.stringify(whole)));
    },
    clear: () => attempt(() => localStorage.removeItem(name)),
  };
}
