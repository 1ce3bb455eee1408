import type { Option, OptionSource } from '@orrery/actions';
import { mentions } from '@orrery/table-page';
import { queryOptions } from '@tanstack/react-query';
import { api } from '../app/api.ts';
import { queryClient } from '../app/queries.ts';
import { departments, people, roles } from '../people/directory.ts';

export const processNamesQuery = queryOptions({
  queryKey: ['process-names'],
  queryFn: async (): Promise<Option[]> =>
    (await api.get('/api/work-orders/process-names')).items.map(({ key, name }) => ({ value: key, label: name })),
  staleTime: 5000,
});

const allProcesses = () => queryClient().fetchQuery(processNamesQuery);

export const processes: OptionSource = {
  search: async (text) => (await allProcesses()).filter(({ label, value }) => mentions([label, String(value)], text)),
  lookUp: allProcesses,
};

const CANDIDATES = Object.entries({ user: people, role: roles, department: departments });

const prefixed = (kind: string, options: readonly Option[] = []) =>
  options.map((option) => ({ ...option, value: `${kind}:${option.value}` }));

/** A person, which takes in their roles and department; or exactly one candidate, as the dashboard's links name. */
export const handlers: OptionSource = {
  async search(text, signal) {
    const [persons, groups] = await Promise.all([people.search(text, signal), roles.search(text, signal)]);
    return [...persons, ...prefixed('role', groups)];
  },
  async lookUp(values, signal) {
    const named = CANDIDATES.map(async ([kind, source]) => {
      const keys = values.flatMap((value) => (value.startsWith(`${kind}:`) ? value.slice(kind.length + 1) : []));
      return keys.length > 0 ? prefixed(kind, await source.lookUp?.(keys, signal)) : [];
    });
    const usernames = values.filter((value) => !value.includes(':'));
    return (await Promise.all([...named, people.lookUp?.(usernames, signal) ?? []])).flat();
  },
};
