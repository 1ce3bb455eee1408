import type { Wanted } from '@orrery/access';
import { createContext, use, useMemo, useSyncExternalStore } from 'react';
import type { Translate } from '../messages.ts';
import type { Page } from '../page.ts';
import { portal, portalStore, type Portal } from '../portal.ts';

export const PageContext = createContext<Page | undefined>(undefined);

/** The portal. The component renders again when the user, grants, language or theme change. */
export function usePortal(): Portal {
  useSyncExternalStore(portalStore.subscribe, portalStore.get);
  return portal;
}

/** The tab that this component is in: always the same object. The component renders again when it changes. */
export function usePage(): Page {
  const page = use(PageContext);
  if (!page) throw new Error('usePage() works only in a component inside a view.');
  usePortal();
  useSyncExternalStore(page.subscribe, () => `${page.active} ${page.location}`);
  useSyncExternalStore(page.subscribe, () => page.node);
  return page;
}

export function useCan(wanted: Wanted): boolean {
  return usePage().can(wanted);
}

/** Gives `t` a new identity with each language, so that what is memoised on it follows. */
export function useMessages<Key extends string>(t: Translate<Key>): Translate<Key> {
  const { language } = usePortal();
  return useMemo(() => t.bind(language), [t, language]);
}
