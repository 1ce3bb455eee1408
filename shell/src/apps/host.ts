import { moduleOf, type AppEntry } from '@orrery/access';
import type { Host, PortalState } from '@orrery/sdk/contract';
import { me, signInAgain } from '../account/account.ts';
import { badges } from '../menu/badges.ts';
import { feeds } from '../notifications/feeds.ts';
import { language } from '../preferences/language.ts';
import { theme } from '../preferences/theme.ts';
import { router } from '../routes/router.ts';
import { activeTab, closeTabs, tabFor } from '../tabs/tabs.ts';
import { changeRun, failRun, tabRunning } from './runs.ts';

const NO_PERMISSIONS: string[] = [];

export function portalStateFor({ module }: AppEntry): PortalState {
  return {
    user: me.value?.user,
    permissions: me.value?.permissions ?? NO_PERMISSIONS,
    resources: me.value?.resources.find(({ code }) => code === module),
    language: language.value,
    theme: theme.value,
  };
}

const navigate: Host['navigate'] = (href, { replace, page } = {}) => {
  const go = () => (replace ? router.replace(href) : router.push(href));
  if (page === undefined) return void go();
  const tab = tabRunning(page);
  const target = tabFor(href);
  const staying = !!tab && target?.id === tab.id;
  if (staying) tab.href = target.href;
  if (!tab || tab !== activeTab.value) return;
  // A page that replaces itself with another has redirected, and its tab would only redirect again.
  void go().then(() => (replace && !staying ? closeTabs(tab === activeTab.value ? [] : [tab]) : undefined));
};

export function hostFor({ name, module, version }: AppEntry): Host {
  return {
    app: { name, module, version },
    navigate,
    signInAgain,
    closePage(page, next) {
      const tab = tabRunning(page);
      if (tab) void closeTabs([tab], next);
    },
    setTitle(page, title) {
      const tab = tabRunning(page);
      if (tab) tab.title = title;
    },
    report(page, outcome) {
      if (outcome.status !== 'ready') failRun(page, outcome.status, outcome.error);
      else if (tabRunning(page)?.run?.status === 'rendering') changeRun(page, outcome);
    },
    setBadge(code, count) {
      if (moduleOf(code) !== module) throw new Error(`${code} is not a code of ${module}, so ${name} cannot badge it.`);
      badges.set(code, count > 0 ? Math.floor(count) : 0);
    },
    setNotifications: (feed) => void feeds.set(name, feed),
  };
}
