import { router } from '../../routes/router.ts';

type Write = History['pushState'];

const here = () => location.pathname + location.search + location.hash;

export function isInside(base: string, url: string | URL = location.href): boolean {
  return `${new URL(url, location.href).pathname}/`.startsWith(`${base}/`);
}

/**
 * Before each push, vue-router writes the entry that it leaves again, at the address that the entry's state names. With
 * two routers on one history that may be the other's idea of the address, so the address is left as it is.
 */
const isBookkeeping = (state: { forward?: unknown; scroll?: unknown } | null) => !!state?.forward && !!state.scroll;

/** Lets an app's own router use the browser's history, and keeps it and the shell's in step. Returns the undo. */
export function shareHistory(base: string): () => void {
  const { pushState, replaceState } = history;
  let knownToApp = here();

  function followApp(): void {
    if (here() === router.currentRoute.value.fullPath) return;
    knownToApp = here();
    void router.replace(knownToApp);
  }

  const watched =
    (write: Write): Write =>
    (state, unused, url) => {
      // After Back has left the app, its router may take the new address for a wrong one and redirect.
      if (url && !isInside(base) && isInside(base, url)) return;
      write.call(history, state, unused, write === replaceState && isBookkeeping(state) ? undefined : url);
      // If the shell's router wrote this, it has caught up by then.
      queueMicrotask(followApp);
    };
  Object.assign(history, { pushState: watched(pushState), replaceState: watched(replaceState) });

  const stopTelling = router.afterEach(() => {
    if (here() === knownToApp || !isInside(base)) return;
    knownToApp = here();
    dispatchEvent(new PopStateEvent('popstate', { state: history.state }));
  });

  // single-spa delays the listeners that are added through `window`, and this one must come first.
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  EventTarget.prototype.addEventListener.call(window, 'popstate', () => (knownToApp = here()), options);

  return () => {
    Object.assign(history, { pushState, replaceState });
    stopTelling();
    listening.abort();
  };
}
