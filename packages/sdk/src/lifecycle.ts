import { findView, viewKey } from '@orrery/access';
import type { AppLifecycle, AppState, OpenPage } from './contract.ts';
import { localize } from './messages.ts';
import { showNoticesIn } from './notices.ts';
import { createPage, type Page } from './page.ts';
import { attach, currentHost, receive } from './portal.ts';
import './page.css';

/** What `import.meta.glob` gives: each view's file, and a function that loads it. */
export type Views = Record<string, () => Promise<unknown>>;

export interface Rendering<View> {
  view: View;
  page: Page;
  element: HTMLElement;
  /** Replaces the page with the shell's error and Retry. */
  fail(error: unknown): void;
}

/** Draws one page with some framework, and returns the undo. */
export type Renderer<View> = (rendering: Rendering<View>) => (() => void) | Promise<() => void>;

interface ShownPage {
  update(open: OpenPage): void;
  close(): void;
}

function addElement(parent: HTMLElement, className: string): HTMLElement {
  return parent.appendChild(Object.assign(document.createElement('div'), { className }));
}

function showPage<View>(open: OpenPage, container: HTMLElement, views: Views, render: Renderer<View>): ShownPage {
  const frame = addElement(container, 'orrery-page');
  const element = addElement(frame, 'orrery-view');
  const control = createPage(open, addElement(frame, 'orrery-popups'));
  const { page } = control;
  frame.hidden = !open.active;
  frame.dataset.page = open.key;
  // So that the keyboard can scroll a page that has nothing else to focus.
  element.tabIndex = 0;

  const host = currentHost();
  let failed = false;
  const fail = (error: unknown, status: 'failed' | 'unloadable' = 'failed') => {
    console.error(`[${host.app.name}] ${open.node.code}`, error);
    failed = true;
    host.report(open.key, { status, error });
  };

  async function start(): Promise<void> {
    const { componentPath = '' } = open.node;
    const load = findView(views, componentPath);
    if (!load) {
      const text = { en: `This app has no view "${componentPath}".`, 'zh-CN': `此应用没有视图“${componentPath}”。` };
      throw new Error(localize(text));
    }
    const module = await load().catch((error: unknown) => fail(error, 'unloadable'));
    if (failed || page.signal.aborted) return;
    const undo = await render({ view: (module as { default: View }).default, page, element, fail });
    if (page.signal.aborted) return undo();
    page.signal.addEventListener('abort', undo);
    if (!failed) host.report(open.key, { status: 'ready' });
  }
  start().catch(fail);

  return {
    update(next) {
      frame.hidden = !next.active;
      control.receive(next);
    },
    close() {
      control.abort();
      frame.remove();
    },
  };
}

/** The part of an app that no framework changes: one separately rendered page for each open tab. */
export function createLifecycle<View>(files: Views, render: Renderer<View>): AppLifecycle {
  const views = Object.fromEntries(Object.entries(files).map(([file, load]) => [viewKey(file), load]));
  const shown = new Map<string, ShownPage>();
  let mounted: { container: HTMLElement; removeNotices(): void } | undefined;

  function show(pages: AppState['pages']): void {
    for (const [key, page] of shown) {
      if (pages.some((open) => open.key === key)) continue;
      shown.delete(key);
      page.close();
    }
    for (const open of pages) {
      const page = shown.get(open.key);
      if (page) page.update(open);
      else if (mounted) shown.set(open.key, showPage(open, mounted.container, views, render));
    }
  }

  return {
    async mount({ container, host, state }) {
      attach(host, state);
      mounted = { container, removeNotices: showNoticesIn(container) };
      show(state.pages);
    },
    async update({ state }) {
      receive(state);
      show(state.pages);
    },
    async unmount() {
      show([]);
      mounted?.removeNotices();
      mounted = undefined;
    },
  };
}
