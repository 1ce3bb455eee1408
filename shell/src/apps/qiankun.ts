import type { AppState, Host } from '@orrery/sdk/contract';
import { switchStyles, type Release } from './release.ts';

export interface MountedApp {
  update(): void;
  unmount(): void;
}

/** Not needed before the first app opens, and as heavy as the rest of the shell. */
export const loadQiankun = () => import('./load-micro-app.ts');

/** A copy's mounts, updates and unmounts run strictly in turn, also from one container to the next. */
const queues = new WeakMap<Release, Promise<unknown>>();

export function mountApp(
  release: Release,
  options: { container: HTMLElement; host: Host; state(): AppState; onError(error: unknown): void },
): MountedApp {
  const { container, host, state, onError } = options;
  const inTurn = (step: () => Promise<unknown>) =>
    void queues.set(release, (queues.get(release) ?? Promise.resolve()).then(step).catch(onError));
  let app: import('qiankun').MicroApp | undefined;

  inTurn(async () => {
    const { loadMicroApp } = await loadQiankun();
    // qiankun cannot run ES modules. Given no scripts, it looks for the lifecycle on `window`, under the app's name.
    const name = `orrery:${release.base}`;
    Reflect.set(window, name, { bootstrap: async () => {}, ...release.lifecycle });
    switchStyles(release, true);
    const loading = loadMicroApp(
      { name, container, entry: { html: '<div></div>', scripts: [], styles: [] }, props: { host, state: state() } },
      // Once started, single-spa would fire a false popstate on every navigation.
      { sandbox: false, autoStart: false },
    );
    for (const stage of [loading.loadPromise, loading.bootstrapPromise]) stage.catch(() => undefined);
    await loading.mountPromise;
    app = loading;
  });

  return {
    update: () => inTurn(async () => app?.getStatus() === 'MOUNTED' && app.update?.({ state: state() })),
    unmount: () =>
      inTurn(async () => {
        switchStyles(release, false);
        if (app?.getStatus() === 'MOUNTED') await app.unmount();
      }),
  };
}
