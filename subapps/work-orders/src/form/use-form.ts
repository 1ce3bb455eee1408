import { ApiError, localize } from '@orrery/sdk';
import { fillForm, valueFields, type Field, type Rights, type Values } from '@orrery/workflow/form';
import { useMemo, useState } from 'react';

export interface FormOptions {
  fields: readonly Field[];
  /** The stored values, or on a new order the defaults. What the user has typed outlives a change of these. */
  before?: Values;
  /** By default every field may be written. */
  rights?: Rights;
  /** What was typed on an earlier visit. */
  draft?: Values;
}

export interface FormState {
  fields: readonly Field[];
  rights: Rights | undefined;
  values: Values;
  /** What to send: the writable fields that the user changed, with `null` for those that they emptied. */
  changes: Values;
  /** The faults to show now, by path. */
  errors: Record<string, string>;
  /** Counts the refusals, each of which takes the user to the first fault. */
  refusals: number;
  /** `path` is the cell that changed, where `key` is a table. */
  change(key: string, value: unknown, path?: string): void;
  /** Shows every fault, and tells whether there are none. `partial` does not demand required fields. */
  validate(options?: { partial?: boolean }): boolean;
  /** Puts the service's errors under `prefix` beside their fields, and tells whether that accounts for the refusal. */
  showRefusal(error: unknown, prefix?: string): boolean;
  reset(): void;
}

const NOTHING: Values = {};

export function useForm({ fields, before = NOTHING, rights, draft = NOTHING }: FormOptions): FormState {
  const [edits, setEdits] = useState(draft);
  const [touched, setTouched] = useState<ReadonlySet<string>>(new Set());
  const [refused, setRefused] = useState<Record<string, string>>({});
  const [refusals, setRefusals] = useState(0);

  const writable = useMemo(
    () => new Set(valueFields(fields).flatMap(({ key }) => (!rights || rights[key] === 'write' ? [key] : []))),
    [fields, rights],
  );
  const { changes, values, faults } = useMemo(() => {
    const changes = Object.fromEntries(Object.entries(edits).filter(([key]) => writable.has(key)));
    return { changes, values: { ...before, ...changes }, faults: fillForm(fields, changes, { before, rights }).errors };
  }, [fields, before, rights, edits, writable]);
  const shown = faults.filter(({ path }) => touched.has(path) || path === '');

  return {
    fields,
    rights,
    values,
    changes,
    refusals,
    errors: { ...refused, ...Object.fromEntries(shown.map(({ path, reason }) => [path, localize(reason)])) },
    change(key, value, path = key) {
      setEdits((old) => ({ ...old, [key]: value ?? null }));
      setTouched((old) => new Set(old).add(key).add(path));
      setRefused((old) => Object.fromEntries(Object.entries(old).filter(([at]) => at.split('.')[0] !== key)));
    },
    validate({ partial } = {}) {
      const { errors } = fillForm(fields, changes, { before, rights, partial });
      if (errors.length === 0) return true;
      setTouched((old) => new Set([...old, ...errors.map(({ path }) => path)]));
      setRefusals((count) => count + 1);
      return false;
    },
    showRefusal(error, prefix = 'data.') {
      const all = error instanceof ApiError ? error.errors : [];
      const own = all
        .filter(({ path }) => path.startsWith(prefix))
        .map(({ path, message }) => [path.slice(prefix.length), message] as const)
        .filter(([path]) => writable.has(path.split('.')[0] ?? ''));
      setRefused(Object.fromEntries(own));
      if (own.length > 0) setRefusals((count) => count + 1);
      return own.length > 0 && own.length === all.length;
    },
    reset() {
      setEdits(NOTHING);
      setTouched(new Set());
      setRefused({});
    },
  };
}
