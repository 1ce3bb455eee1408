import type { BackgroundLifecycle } from './contract.ts';
import { attach, receive } from './portal.ts';

/**
 * The default export of `src/background.ts`. It runs from sign-in on for everyone who may open the app, so it should
 * import no framework. The signal aborts when they no longer may, or when another release takes over.
 */
export function defineBackground(run: (context: { signal: AbortSignal }) => unknown): BackgroundLifecycle {
  let running: AbortController | undefined;
  return {
    start(host, state) {
      attach(host, state);
      running = new AbortController();
      run({ signal: running.signal });
    },
    update: receive,
    stop: () => running?.abort(),
  };
}
