import type { Wanted } from '@orrery/access';
import { computed, inject, toValue, type ComputedRef, type InjectionKey, type MaybeRefOrGetter } from 'vue';
import type { Page } from '../page.ts';

export const PAGE: InjectionKey<Page> = Symbol('page');

/** The tab that this component is in. */
export function usePage(): Page {
  const page = inject(PAGE, undefined);
  if (!page) throw new Error('usePage() works only in the setup of a component inside a view.');
  return page;
}

export function useCan(wanted: MaybeRefOrGetter<Wanted>): ComputedRef<boolean> {
  const page = usePage();
  return computed(() => page.can(toValue(wanted)));
}
