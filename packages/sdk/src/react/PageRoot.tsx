import { ConfigProvider } from 'antd';
import en from 'antd/es/locale/en_US';
import zhCn from 'antd/es/locale/zh_CN';
import { Fragment, Suspense, useCallback, useEffect, useMemo, type ComponentType, type ReactNode } from 'react';
import { createPath, Route, Router, Routes, type Navigator, type To } from 'react-router-dom';
import type { Page } from '../page.ts';
import { antdTheme } from './antd-theme.ts';
import { usePage, usePortal } from './hooks.ts';

export type Wrapper = ComponentType<{ children: ReactNode }>;

const BUTTON = {
  // Otherwise antd writes a label of two Chinese characters with a space between them.
  autoInsertSpace: false,
  // antd's own spinner slides in and out. After a quick answer it is left behind, and the button is named "loading Save".
  loadingIcon: (
    <svg aria-hidden width="1em" height="1em" viewBox="0 0 16 16" fill="none" stroke="currentColor" strokeWidth="1.5">
      <path d="M8 1a7 7 0 0 1 7 7">
        <animateTransform
          attributeName="transform"
          type="rotate"
          values="0 8 8;360 8 8"
          dur="1s"
          repeatCount="indefinite"
        />
      </path>
    </svg>
  ),
};

/** The router has no history of its own: it shows the page's location, and asks the shell for any other. */
function navigatorOf(page: Page): Navigator {
  const text = (to: To) => (typeof to === 'string' ? to : createPath(to));
  return {
    createHref: (to) => page.href(text(to)),
    push: (to) => page.navigate(text(to)),
    replace: (to) => page.navigate(text(to), { replace: true }),
    go: (steps) => void (page.active && history.go(steps)),
  };
}

export function PageRoot({ view: View, wrapper: Wrapper = Fragment }: { view: ComponentType; wrapper?: Wrapper }) {
  const page = usePage();
  const { language, theme } = usePortal();
  const themeConfig = useMemo(() => antdTheme(theme), [theme]);
  const navigator = useMemo(() => navigatorOf(page), [page]);
  const popups = useCallback(() => page.popups, [page]);
  useEffect(() => {
    // antd's date picker takes its weekdays and months from dayjs. Without this file they are in English.
    if (language === 'zh-CN') import('dayjs/locale/zh-cn').catch(console.error);
  }, [language]);
  // react-router knows no patterns after a parameter's name, and the shell has matched the address already.
  const path = page.node.path?.replace(/\(.*?\)/g, '').replace(/:\w+[*+]$/, '*');

  return (
    <ConfigProvider
      theme={themeConfig}
      locale={language === 'zh-CN' ? zhCn : en}
      getPopupContainer={popups}
      button={BUTTON}
    >
      <Router location={page.location} navigator={navigator}>
        <Routes>
          <Route
            path={path}
            element={
              <Wrapper>
                <Suspense>
                  <View />
                </Suspense>
              </Wrapper>
            }
          />
        </Routes>
      </Router>
    </ConfigProvider>
  );
}
