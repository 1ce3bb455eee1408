import { effectScope, watchEffect } from 'vue';
import { activeTab, isOpening } from '../tabs/tabs.ts';

const MOST_WAIT_MS = 1500;

export function afterPaint(work: () => void): void {
  requestAnimationFrame(() => setTimeout(work));
}

/** Starts `work`, in the caller's scope, once the page that the user came for is on screen or is slow to be. */
export function afterFirstPage(work: () => void): void {
  const scope = effectScope();
  const waiting = effectScope();
  const start = () => {
    if (!waiting.active) return;
    waiting.stop();
    scope.run(work);
  };
  // A hidden window paints nothing.
  setTimeout(start, document.hidden ? 0 : MOST_WAIT_MS);
  waiting.run(() =>
    watchEffect(() => {
      if (!isOpening(activeTab.value?.run)) afterPaint(start);
    }),
  );
}
