import type { Station } from '../api.ts';
import { say } from '../words.ts';

export const STATES = {
  idle: say('Idle', '空闲'),
  running: say('Running', '运行中'),
  paused: say('Paused', '已暂停'),
  offline: say('Offline', '离线'),
};

export function shownState({ online, state }: Station): keyof typeof STATES {
  return online ? state : 'offline';
}
