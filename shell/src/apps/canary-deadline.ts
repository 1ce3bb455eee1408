import { onWatcherCleanup, watch } from 'vue';
import { say } from '../preferences/language.ts';
import { activeTab, isOpening } from '../tabs/tabs.ts';
import { failRun } from './runs.ts';

const MOST_SECONDS = 20;

function awaitedCanaryRun(): string | undefined {
  const { release, run } = activeTab.value ?? {};
  return release?.app.canary && isOpening(run) ? run?.key : undefined;
}

/** A canary that hangs has failed too. A live release gets no deadline, since there is nothing to fall back on. */
export function giveUpOnHangingCanaries(): void {
  watch(
    awaitedCanaryRun,
    (key) => {
      if (!key) return;
      const reason = say(`The page did not open in ${MOST_SECONDS} s.`, `页面在 ${MOST_SECONDS} 秒内未能打开。`);
      const timer = setTimeout(() => failRun(key, 'unloadable', reason), MOST_SECONDS * 1000);
      onWatcherCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );
}
