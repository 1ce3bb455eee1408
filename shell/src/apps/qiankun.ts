import type { AppState, Host } from '@orrery/sdk/contract';
import type { MicroApp } from 'qiankun';
import { loadQiankun } from '../start/later-parts.ts';
import { switchStyles, type Release } from './release.ts';

export interface MountedApp {
  update(): void;
  unmount(): void;
}

interface MountOptions {
  container: HTMLElement;
  host: Host;
  state(): AppState;
  onError(error: unknown): void;
}

/** single-spa never lets go of a micro app, so each copy of a release gets one, which is mounted again and again. */
interface Slot {
  element: HTMLElement;
  /** Mounts, updates and unmounts run strictly in turn. */
  queue: Promise<unknown>;
  app?: MicroApp;
  /** Those of the present mount. */
  options?: MountOptions;
}

const slots = new WeakMap<Release, Slot>();

async function firstMount({ base, lifecycle }: Release, slot: Slot): Promise<MicroApp> {
  const { loadMicroApp } = await loadQiankun();
  // qiankun cannot run ES modules. Given no scripts, it looks for the lifecycle on `window`, under the app's name.
  const name = `orrery:${base}`;
  Reflect.set(window, name, {
    ...lifecycle,
    bootstrap: async () => {},
    mount: async ({ container }: { container: HTMLElement }) =>
      slot.options && lifecycle?.mount({ container, host: slot.options.host, state: slot.options.state() }),
  });
  const app = loadMicroApp(
    { name, container: slot.element, entry: { html: '<div></div>', scripts: [], styles: [] } },
    // Once started, single-spa would fire a false popstate on every navigation.
    { sandbox: false, autoStart: false },
  );
  for (const stage of [app.loadPromise, app.bootstrapPromise]) stage.catch(() => undefined);
  await app.mountPromise;
  return app;
}

export function mountApp(release: Release, options: MountOptions): MountedApp {
  const slot = slots.get(release) ?? { element: document.createElement('div'), queue: Promise.resolve() };
  slots.set(release, slot);
  const inTurn = (step: () => Promise<unknown>) => void (slot.queue = slot.queue.then(step).catch(options.onError));
  const mounted = () => (slot.app?.getStatus() === 'MOUNTED' ? slot.app : undefined);

  inTurn(async () => {
    slot.options = options;
    options.container.append(slot.element);
    switchStyles(release, true);
    if (slot.app) await slot.app.mount();
    else slot.app = await firstMount(release, slot);
  });

  return {
    update: () => inTurn(async () => mounted()?.update?.({ state: options.state() })),
    unmount: () =>
      inTurn(async () => {
        switchStyles(release, false);
        slot.options = undefined;
        slot.element.remove();
        await mounted()?.unmount();
      }),
  };
}
