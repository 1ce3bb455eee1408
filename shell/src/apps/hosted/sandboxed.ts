import type { AppLifecycle, AppState, MountProps } from '@orrery/sdk/contract';
import type { MicroApp } from 'qiankun';
import { say } from '../../preferences/language.ts';
import { loadQiankun } from '../../start/later-parts.ts';
import { isInside, shareHistory } from './shared-history.ts';

/** qiankun remembers a load by the app's name and a fetch by its address, failed ones too. A new try needs new ones. */
let tries = 0;

function explain(error: unknown, url: string): Error {
  const { origin } = new URL(url);
  const hint = say(
    `${origin} must be in the portal's ORRERY_QIANKUN_ORIGINS, and must allow requests from the portal (CORS).`,
    `${origin} 须列入门户的 ORRERY_QIANKUN_ORIGINS，并允许来自门户的跨域请求（CORS）。`,
  );
  const message = (error instanceof Error ? error.message : String(error)).replace(/^.* died in status \w+: /, '');
  return new Error(/fetch|network|load failed|unsafe-eval/i.test(message) ? `${message}. ${hint}` : message);
}

/** An existing qiankun app, in qiankun's sandbox. It has a history router of its own, so it is unmounted on leaving. */
export function sandboxed(name: string, url: string): AppLifecycle {
  const base = `/${name}`;
  let attempt = ++tries;
  let mounted: MountProps | undefined;
  let running: { app: MicroApp; box: HTMLElement; page: string } | undefined;
  let stopSharing: (() => void) | undefined;

  /** Runs before any of the app's code does. If the user left while it was fetched, its router must not start. */
  async function handOverHistory(): Promise<void> {
    if (!isInside(base)) throw new Error('The user has left.');
    stopSharing ??= shareHistory(base);
  }

  async function start(container: HTMLElement, page: string, { user, permissions, language, theme }: AppState) {
    const { loadMicroApp } = await loadQiankun();
    const box = container.appendChild(document.createElement('div'));
    box.style.cssText =
      'height: 100%; overflow: auto; contain: paint; color-scheme: light; background: white; color: black';
    const app = loadMicroApp(
      {
        name: `${name}-${attempt}`,
        entry: `${url}#${attempt}`,
        container: box,
        props: { base, user, permissions, language, theme },
      },
      {
        sandbox: { experimentalStyleIsolation: true },
        autoStart: false,
        getTemplate: (html) => html.replace(/\s(?:src|href)=["']?[^"'\s>]+\.(?:js|css)\b[^"'\s>]*/g, `$&#${attempt}`),
      },
      { beforeLoad: handOverHistory, beforeMount: handOverHistory },
    );
    running = { app, box, page };
    await Promise.all([app.loadPromise, app.bootstrapPromise, app.mountPromise]);
  }

  async function stop(): Promise<void> {
    const { app, box } = running ?? {};
    running = undefined;
    try {
      if (app?.getStatus() === 'MOUNTED') await app.unmount();
    } finally {
      box?.remove();
      stopSharing?.();
      stopSharing = undefined;
    }
  }

  async function show(state: AppState): Promise<void> {
    if (!isInside(base) || !state.pages.some(({ key }) => key === running?.page)) await stop();
    const front = state.pages.find(({ active }) => active);
    if (!front || !mounted || !isInside(base)) return;
    try {
      if (running) running.page = front.key;
      else await start(mounted.container, front.key, state);
      mounted.host.report(front.key, { status: 'ready' });
    } catch (error) {
      attempt = ++tries;
      await stop();
      if (isInside(base)) mounted.host.report(front.key, { status: 'failed', error: explain(error, url) });
    }
  }

  return {
    mount(props) {
      mounted = props;
      return show(props.state);
    },
    update: ({ state }) => show(state),
    unmount: stop,
  };
}
