import { request } from '@orrery/sdk';
import { usePage, usePortal } from '@orrery/sdk/react';
import type { Fault } from '@orrery/workflow/check';
import type { Process } from '@orrery/workflow/process';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useSettled } from '../app/use-settled.ts';
import { straightened } from './edits.ts';

/** The process without its layout, so that moving a step asks the service nothing. */
export function useMeaning(process: Process): Process {
  return useMemo(
    () => ({
      ...process,
      nodes: process.nodes.map(({ position: _place, ...node }) => node),
      edges: process.edges.map(straightened),
    }),
    [process],
  );
}

export const checkQuery = (process: Process, language: string) => ({
  queryKey: ['process-check', language, process],
  queryFn: ({ signal }: { signal: AbortSignal }) =>
    request<{ faults: Fault[] }>('/process-checks', { method: 'POST', body: process, signal }),
  gcTime: 0,
});

export interface Findings {
  /** Absent until the first answer. */
  faults?: Fault[];
  error: Error | null;
}

/** The service checks, since only it knows which people and hooks exist. It asks again when the tab comes back. */
export function useFaults(process: Process): Findings {
  const { language } = usePortal();
  const { active } = usePage();
  const meaning = useSettled(useMeaning(process));
  const { data, error } = useQuery({
    ...checkQuery(meaning, language),
    placeholderData: keepPreviousData,
    enabled: active,
  });
  return { faults: data?.faults, error };
}
