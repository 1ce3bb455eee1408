import type { BrowserContext } from '@playwright/test';

/** Runs in the page. A socket's messages keep their order, as they do on a network. */
function delayTraffic(mostMs: number): void {
  // The real timer, since a test may stop the page's clock.
  const later = window.setTimeout.bind(window);
  const nap = () => new Promise((resolve) => later(resolve, Math.random() ** 2 * mostMs));

  const send = window.fetch.bind(window);
  window.fetch = async (...request) => {
    await nap();
    const answer = await send(...request);
    await nap();
    return answer;
  };

  window.WebSocket = class extends WebSocket {
    constructor(...address: ConstructorParameters<typeof WebSocket>) {
      super(...address);
      let queue: Promise<unknown> = Promise.resolve();
      this.addEventListener('message', (event) => {
        if (!event.isTrusted) return;
        event.stopImmediatePropagation();
        const late = new MessageEvent('message', { data: event.data });
        queue = Promise.all([queue, nap()]).then(() => this.readyState === this.OPEN && this.dispatchEvent(late));
      });
    }
  };
}

/** With `ORRERY_TEST_JITTER` set, requests and socket messages are late by up to that many milliseconds. */
export async function addJitter(context: BrowserContext): Promise<void> {
  const mostMs = Number(process.env.ORRERY_TEST_JITTER);
  if (mostMs > 0) await context.addInitScript(delayTraffic, mostMs);
}
