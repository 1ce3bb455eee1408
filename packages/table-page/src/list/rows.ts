export interface ShownRow<Row> {
  row: Row;
  key: string;
  depth: number;
  /** Absent where there is nothing below. */
  open?: boolean;
}

export interface RowRules<Row> {
  key(row: Row): string;
  children?(row: Row): readonly Row[] | undefined;
  /** `searching` is true for a row that shows because something below it matches. */
  isOpen(key: string, depth: number, searching: boolean): boolean;
  matches?(row: Row): boolean;
}

/** A tree as the flat list that is on screen. A match brings the rows above it, opened, and keeps those below it. */
export function visibleRows<Row>(roots: readonly Row[], rules: RowRules<Row>): ShownRow<Row>[] {
  const { key: keyOf, children = () => undefined, isOpen, matches } = rules;
  const found = new Set<Row>();
  const above = new Set<Row>();
  const search = (row: Row): boolean => {
    if ((children(row) ?? []).filter(search).length > 0) above.add(row);
    if (matches?.(row)) found.add(row);
    return found.has(row) || above.has(row);
  };
  if (matches) roots.forEach(search);

  const shown: ShownRow<Row>[] = [];
  const add = (rows: readonly Row[], depth: number, all: boolean) => {
    for (const row of rows) {
      if (!all && !found.has(row) && !above.has(row)) continue;
      const key = keyOf(row);
      const below = children(row) ?? [];
      const open = below.length > 0 ? isOpen(key, depth, above.has(row)) : undefined;
      shown.push({ row, key, depth, open });
      if (open) add(below, depth + 1, all || found.has(row));
    }
  };
  add(roots, 0, !matches);
  return shown;
}
