import type { ComponentType } from 'react';
import { createRoot } from 'react-dom/client';
import type { AppLifecycle } from '../contract.ts';
import { createLifecycle, type Views } from '../lifecycle.ts';
import { PageContext } from './hooks.ts';
import { PageRoot, type Wrapper } from './PageRoot.tsx';

export interface ReactAppOptions {
  views: Views;
  /** Put around each page, since every tab is a React root of its own. The place for providers. */
  wrapper?: Wrapper;
}

/** The default export of a React app's entry. */
export function defineReactApp({ views, wrapper }: ReactAppOptions): AppLifecycle {
  return createLifecycle<ComponentType>(views, ({ view, page, element, fail }) => {
    const root = createRoot(element, { identifierPrefix: page.key, onUncaughtError: (error) => fail(error) });
    root.render(
      <PageContext value={page}>
        <PageRoot view={view} wrapper={wrapper} />
      </PageContext>,
    );
    return () => root.unmount();
  });
}
