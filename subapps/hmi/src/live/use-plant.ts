import { connect, type Socket } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/vue';
import { computed, reactive, shallowRef, watch, type Ref } from 'vue';
import type { Live, RunCharts, Station } from '../api.ts';
import { isFeedDown, stalenessOf, type Feed } from './staleness.ts';

const TICK_MS = 250;
const GIVE_UP_MS = 8000;

/**
 * The stations as the service last told of them. The socket is open only while the page shows.
 * `watched` names the stations whose charts are wanted.
 */
export function usePlant(watched?: (stations: Station[]) => string[]) {
  const page = usePage();
  const stations: Ref<Station[] | undefined> = shallowRef();
  const charts = shallowRef(new Map<string, RunCharts>());
  const feed = reactive<Feed>({ connected: false, messageAt: 0, now: 0 });
  const unreachable = shallowRef(false);
  const watchedKeys = computed(() => watched?.(stations.value ?? []) ?? []);
  let socket: Socket | undefined;
  /** The service's clock, less this browser's: a panel's own clock may be far off. */
  let offset = 0;
  let heardAt = 0;

  const subscribe = () => socket?.send({ watch: watchedKeys.value });

  function onMessage(message: Live): void {
    heardAt = performance.now();
    feed.now = feed.messageAt = Date.parse(message.at);
    offset = feed.now - heardAt;
    feed.connected = true;
    unreachable.value = false;
    if (message.charts.length > 0) {
      const shown = [...charts.value].filter(([id]) => stations.value?.some(({ run }) => run?.id === id));
      charts.value = new Map([...shown, ...message.charts.map((one) => [one.run, one] as const)]);
    }
    if (message.stations.length === 0 && message.keys.length === stations.value?.length) return;
    const known = new Map([...(stations.value ?? []), ...message.stations].map((station) => [station.key, station]));
    stations.value = message.keys.flatMap((key) => known.get(key) ?? []);
  }

  function tick(): void {
    feed.now = performance.now() + offset;
    if (performance.now() - heardAt < GIVE_UP_MS) return;
    // A link that dies without a word would otherwise stay open for minutes.
    heardAt = performance.now();
    unreachable.value = true;
    socket?.reconnect();
  }

  function onClose(): void {
    feed.connected = false;
    unreachable.value = true;
  }

  watch(() => watchedKeys.value.join(), subscribe);
  watch(
    () => page.active,
    (active, _, onCleanup) => {
      if (!active) return;
      heardAt = performance.now();
      tick();
      socket = connect<Live>('/live', { onOpen: subscribe, onMessage, onClose });
      const timer = setInterval(tick, TICK_MS);
      onCleanup(() => {
        clearInterval(timer);
        socket?.close();
      });
    },
    { immediate: true },
  );

  return reactive({
    stations,
    chartsOf: (station?: Station) => charts.value.get(station?.run?.id ?? ''),
    feed,
    unreachable,
    isDown: computed(() => isFeedDown(feed)),
    stalenessOf: (station: Station) => stalenessOf(station, feed),
  });
}

export type Plant = ReturnType<typeof usePlant>;
