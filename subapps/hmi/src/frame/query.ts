import { usePage } from '@orrery/sdk/vue';
import { computed } from 'vue';

/** One parameter of the page's address. */
export function useQuery(key: string) {
  const page = usePage();
  return computed(() => [page.query[key] ?? []].flat()[0] ?? undefined);
}

/** The section that the address names, or else the first. */
export function useSection<Name extends string>(sections: Record<Name, unknown>) {
  const asked = useQuery('section');
  const names = Object.keys(sections) as [Name, ...Name[]];
  return computed(() => names.find((name) => name === asked.value) ?? names[0]);
}
