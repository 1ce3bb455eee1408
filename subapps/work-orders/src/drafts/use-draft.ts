import { notify } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import type { Process } from '@orrery/workflow/process';
import { useEffect, useMemo, useState, useSyncExternalStore } from 'react';
import { useLatest } from '../app/use-latest.ts';
import { useSettled } from '../app/use-settled.ts';
import { useLeaveWarning } from '../editing/use-leave-warning.ts';
import { words } from '../editing/words.ts';
import { DraftKeeper, type KeeperState, type Stored } from './keeper.ts';
import { same } from './same.ts';
import { draftStore } from './store.ts';

export interface DraftState extends KeeperState {
  keeper: DraftKeeper;
  unsaved: boolean;
}

const RETRY_MS = 10_000;

/** Saves the process whenever its editor pauses, and when its tab closes. */
export function useDraft(opened: Stored, process: Process): DraftState {
  const { active } = usePage();
  const [keeper] = useState(() => new DraftKeeper(draftStore, opened));
  const state = useSyncExternalStore(keeper.subscribe, keeper.get);
  const unsaved = useMemo(() => !same(process, state.base.process), [process, state.base.process]);
  const latest = useLatest(process);
  const settled = useSettled(process);

  useEffect(() => void keeper.save(latest.current), [keeper, latest, settled]);
  useEffect(() => void (active && keeper.look()), [keeper, active]);
  useEffect(() => {
    if (!unsaved) return;
    const timer = setInterval(() => void keeper.save(latest.current), RETRY_MS);
    return () => clearInterval(timer);
  }, [keeper, latest, unsaved]);
  useEffect(() => {
    async function saveOnClosing() {
      await keeper.save(latest.current);
      if (!same(latest.current, keeper.get().base.process))
        notify.warning(words('Your last changes to the process were not saved.', '您对流程的最后修改未能保存。'));
    }
    return () => void saveOnClosing();
  }, [keeper, latest]);
  useLeaveWarning(unsaved);

  return { ...state, keeper, unsaved };
}
