import type { LiveMessage } from '@orrery/access';
import { openSocket } from '@orrery/sdk/socket';
import { onWatcherCleanup, watch } from 'vue';
import { expired, me, refreshMe, refreshPortalInfo } from './account.ts';

const RETRY_MS = 2000;

/** Keeps the user's tree current for as long as they are signed in. */
export function followChanges(): void {
  watch(
    () => !!me.value && !expired.value,
    (signedIn) => {
      if (!signedIn) return;
      let retry: ReturnType<typeof setTimeout> | undefined;
      const catchUp = () => {
        clearTimeout(retry);
        refreshMe().catch(() => {
          if (socket.connected) retry = setTimeout(catchUp, RETRY_MS);
        });
      };
      const socket = openSocket<LiveMessage>(new URL('/api/admin/live', location.origin), {
        onMessage({ type }) {
          catchUp();
          if (type === 'access-changed') void refreshPortalInfo();
        },
        // A browser does not tell why a socket was refused, and the reason may be that the sign-in is over.
        onClose: catchUp,
      });
      onWatcherCleanup(() => {
        clearTimeout(retry);
        socket.close();
      });
    },
    { immediate: true },
  );
}
