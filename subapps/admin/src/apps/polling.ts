import type { Page } from '@orrery/sdk';

const PAUSE_MS = 5000;

/** Releases come from teams' pipelines and errors from users' browsers, so a page that is in view keeps asking. */
export function whileInView(page: Page) {
  return (refresh: () => unknown): (() => void) => {
    const timer = setInterval(() => page.active && !document.hidden && refresh(), PAUSE_MS);
    return () => clearInterval(timer);
  };
}
