/** A setting and the way to change it. `undefined` is a setting that is not set. */
export interface Binding<Value> {
  value: Value | undefined;
  onChange(value: Value | undefined): void;
}

function isUnset(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return value === undefined;
  return Object.keys(value).length === 0;
}

/** A copy with these changes. What is changed to nothing, an empty list or an empty object is left out. */
export function patched<Subject extends object>(subject: Subject, changes: Partial<Subject>): Subject {
  const entries = Object.entries({ ...subject, ...changes });
  return Object.fromEntries(entries.filter(([key, value]) => !(key in changes && isUnset(value)))) as Subject;
}

/** Gives `bind(key)`, whose result is spread on an input. */
export function binder<Subject extends object>(subject: Subject, onChange: (next: Subject) => void) {
  return <Key extends keyof Subject>(key: Key): Binding<NonNullable<Subject[Key]>> => ({
    value: subject[key] ?? undefined,
    onChange: (value) => onChange(patched(subject, { [key]: value } as Partial<Subject>)),
  });
}

/** The list with one item at another place. */
export function moved<Item>(items: readonly Item[], from: number, to: number): Item[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1));
}

/** The first of `stem1`, `stem2`… that is not taken. */
export function freeName(stem: string, taken: Iterable<string>): string {
  const used = new Set(taken);
  let number = 1;
  while (used.has(`${stem}${number}`)) number += 1;
  return `${stem}${number}`;
}
