import { ApiError } from '@orrery/sdk';
import { computed, ref, watch } from 'vue';
import { api, type Command, type Station } from '../api.ts';
import type { Plant } from '../live/use-plant.ts';
import { t } from '../words.ts';

export type CommandName = Command['command'];

const VALID_IN: Record<CommandName, Station['state'][]> = {
  start: ['idle'],
  pause: ['running'],
  continue: ['paused'],
  end: ['running', 'paused'],
};

/** A press that has not reached the service in this time must never act, whatever held it up. */
const PRESS_LIFE_MS = 5000;

/** Sends the operator's commands. A command goes now or is refused: nothing waits for a connection. */
export function useCommands(plant: Plant, station: () => Station) {
  const sending = ref<CommandName>();
  const accepted = ref<Command>();
  const refusal = ref<string>();

  // The answer to a press can come before the live message that holds it.
  const last = computed(() => {
    const told = station().command;
    return accepted.value && (!told || told.at < accepted.value.at) ? accepted.value : told;
  });
  const pending = computed(() => {
    const waiting = last.value?.status === 'pending' && Date.parse(last.value.expiresAt) > plant.feed.now;
    return sending.value ?? (waiting ? last.value?.command : undefined);
  });
  watch([() => station().online, () => plant.feed.connected], ([online, connected]) => {
    if (online && connected) refusal.value = undefined;
  });

  const canPress = (command: CommandName) => !pending.value && VALID_IN[command].includes(station().state);

  async function press(command: CommandName, details: { batch?: string; model?: string } = {}): Promise<void> {
    if (!canPress(command)) return;
    refusal.value = undefined;
    if (!plant.feed.connected) {
      refusal.value = t('This panel is offline. Nothing was sent.', '本面板已离线，指令未发送。');
      return;
    }
    sending.value = command;
    try {
      accepted.value = await api.post('/api/hmi/stations/{key}/commands', {
        params: { path: { key: station().key } },
        body: { command, ...details, validUntil: new Date(plant.feed.now + PRESS_LIFE_MS).toISOString() },
        signal: AbortSignal.timeout(PRESS_LIFE_MS + 1000),
      });
    } catch (error) {
      refusal.value =
        error instanceof ApiError && error.status > 0
          ? error.message
          : t(
              'The service did not answer, and the command will not be sent again. Check the state.',
              '服务没有响应，指令不会重发，请核对工位状态。',
            );
    } finally {
      sending.value = undefined;
    }
  }

  return { last, pending, refusal, canPress, press };
}
