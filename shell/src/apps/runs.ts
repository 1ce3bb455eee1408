import { findView, type AppEntry } from '@orrery/access';
import { say } from '../preferences/language.ts';
import { loadQiankun } from '../start/later-parts.ts';
import { activeTab, tabs, type Run, type Tab } from '../tabs/tabs.ts';
import { reportLoadError } from './load-errors.ts';
import { copyOf, loadRelease, type Release } from './release.ts';

let runs = 0;
let qiankunLost = false;

export function tabRunning(key: string): Tab | undefined {
  return tabs.value.find(({ run }) => run?.key === key);
}

/** Does nothing if that run is over, so a slow load can never touch what came after it. */
export function changeRun(key: string, change: Partial<Run>): void {
  const tab = tabRunning(key);
  if (tab?.run) tab.run = { ...tab.run, ...change };
}

export function failRun(key: string, status: 'failed' | 'unloadable', error: unknown): void {
  const failure = { status, error: (error instanceof Error && error.message) || String(error) };
  const tab = tabRunning(key);
  if (!tab?.release) return changeRun(key, failure);
  if (status === 'unloadable') tab.release.spoiled = true;

  const { app } = tab.release;
  const reported = reportLoadError(app, tab.page.node.code, failure.error);
  if (!app.canary && !tab.page.app?.canary) return changeRun(key, failure);
  // Whoever a canary fails for gets the live release, and sees no error unless that cannot be arranged.
  changeRun(key, { status: 'fetching' });
  void reported.then(() => {
    if (!tabRunning(key) || !isOutdated(tab)) return changeRun(key, failure);
    restartPage(tab);
    updateApp(app.name);
  });
}

/** An app stays on the version that its tabs are on until the user moves on, unless that version lacks the view. */
function releaseFor({ page }: Tab, live: AppEntry): Release {
  const inUse = tabs.value.flatMap(({ release }) => (release?.app.name === live.name ? release.app : []));
  if (inUse.some(({ version }) => version === live.version)) return copyOf(live);
  return copyOf(inUse.findLast(({ views }) => findView(views, page.node.componentPath)) ?? live);
}

export async function startPage(tab: Tab, { newest = false } = {}): Promise<void> {
  const key = `page${++runs}`;
  tab.run = { key, status: 'fetching' };
  const { app, node } = tab.page;
  if (!app) return failRun(key, 'failed', say('No app is published for this menu.', '此菜单尚未发布对应的应用。'));

  const release = (tab.release = newest ? copyOf(app) : releaseFor(tab, app));
  const loadingQiankun = loadQiankun().catch((error: unknown) => {
    qiankunLost = true;
    throw error;
  });
  try {
    await Promise.all([loadRelease(release, node.componentPath), loadingQiankun]);
    changeRun(key, { status: 'rendering' });
  } catch (error) {
    console.error(`[${app.name}] ${node.code}`, error);
    release.spoiled = true;
    failRun(key, 'unloadable', error);
  }
}

/** Starts a page afresh, on the version that is live now. */
export function restartPage(tab: Tab): void {
  // Without qiankun no app has ever been mounted here, so a reload loses nothing.
  if (qiankunLost) return location.reload();
  if (tab === activeTab.value) return void startPage(tab, { newest: true });
  tab.run = tab.release = undefined;
}

export function isOutdated({ release, page }: Tab): boolean {
  return !!release && !!page.app && release.app.version !== page.app.version;
}

/** Moves an app to its new version. Pages that the user has typed in stay as they are. */
export function updateApp(name: string): void {
  for (const tab of tabs.value) {
    if (tab.page.app?.name === name && isOutdated(tab) && !tab.run?.edited) restartPage(tab);
  }
}
