import type { Option, OptionSource } from '@orrery/actions';
import { notify } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { shallowRef, watch } from 'vue';
import { api } from '../api.ts';

type Kind = 'roles' | 'departments';

export async function optionsOf(kind: Kind): Promise<Option[]> {
  const { items } = await api.get(`/api/admin/directory/${kind}`);
  return items
    .map(({ key, name }) => ({ value: key, label: name, hint: key }))
    .sort((a, b) => a.label.localeCompare(b.label));
}

/** The names of all roles or departments, fetched again whenever the page comes to the front. */
export function useNames(kind: Kind) {
  const page = usePage();
  const names = shallowRef(new Map<Option['value'], Option>());
  const load = async () => (names.value = new Map((await optionsOf(kind)).map((option) => [option.value, option])));
  watch(
    () => page.active,
    (active) => active && load().catch(notify.error),
    { immediate: true },
  );
  return {
    options: () => [...names.value.values()],
    of: (key: string) => names.value.get(key)?.label ?? key,
  };
}

const LOOK_UP_AT_ONCE = 100;

async function findPeople(query: { q?: string; usernames?: string; pageSize: number }, signal: AbortSignal) {
  const { items } = await api.get('/api/admin/directory/people', { params: { query }, signal });
  return items.map(({ username, name }) => ({ value: username, label: name, hint: username }));
}

export async function lookUpPeople(usernames: readonly string[], signal: AbortSignal) {
  const batches = Array.from({ length: Math.ceil(usernames.length / LOOK_UP_AT_ONCE) }, (_, batch) =>
    usernames.slice(batch * LOOK_UP_AT_ONCE, (batch + 1) * LOOK_UP_AT_ONCE),
  );
  const found = batches.map((batch) => findPeople({ usernames: batch.join(','), pageSize: LOOK_UP_AT_ONCE }, signal));
  return (await Promise.all(found)).flat();
}

/** Asks for one more than a picker draws, so that it knows to say that there are more. */
export const people: OptionSource = {
  search: (q, signal) => findPeople({ q, pageSize: 51 }, signal),
  lookUp: lookUpPeople,
};
