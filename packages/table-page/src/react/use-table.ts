import { usePage } from '@orrery/sdk/react';
import { useEffect, useRef, useState, useSyncExternalStore } from 'react';
import type { TableConfig } from '../list/config.ts';
import { tableOn } from '../list/page.ts';
import { useLatest } from './use-latest.ts';

function useChange<Value>(value: Value, changed: () => void): void {
  const seen = useRef(value);
  useEffect(() => {
    if (seen.current === value) return;
    seen.current = value;
    changed();
  });
}

export function useTable<Row>(config: TableConfig<Row, string>) {
  const page = usePage();
  const latest = useLatest(config);
  const [table] = useState(() => tableOn(page, () => latest.current));
  useEffect(() => table.start(), [table]);
  useChange(page.location, () => table.addressChanged());
  useChange(page.active, () => page.active && table.refresh());
  useChange(JSON.stringify([config.params, config.source]), () => table.configChanged());
  return { table, state: useSyncExternalStore(table.subscribe, table.get) };
}
