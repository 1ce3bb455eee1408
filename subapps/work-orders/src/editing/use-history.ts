import { usePage } from '@orrery/sdk/react';
import { useCallback, useEffect, useState } from 'react';
import { historyOf, record, redo, undo } from './history.ts';

export type Change<Value> = (edit: (value: Value) => Value) => void;

export interface Undoable<Value> {
  value: Value;
  change: Change<Value>;
  /** Absent when there is nothing to undo. */
  undo?(): void;
  redo?(): void;
}

const TEXT_BOX = 'textarea, [contenteditable], input:not([type=checkbox], [type=radio], [role=combobox])';

function boxInUse(): Element | undefined {
  return document.activeElement?.closest(TEXT_BOX) ?? undefined;
}

/** A value with undo and redo, also on Ctrl+Z and Ctrl+Shift+Z or Ctrl+Y while its page is in front. */
export function useHistory<Value>(initial: Value): Undoable<Value> {
  const { active } = usePage();
  const [history, setHistory] = useState(() => historyOf(initial));

  const change = useCallback<Change<Value>>((edit) => {
    const box = boxInUse();
    setHistory((old) => record(old, edit(old.value), box));
  }, []);

  useEffect(() => {
    if (!active) return;
    function onKeyDown(event: KeyboardEvent) {
      const key = event.key.toLowerCase();
      // A text box has an undo of its own, and what lies behind a dialog must not change unseen.
      const elsewhere = boxInUse() ?? document.activeElement?.closest('[role=dialog]');
      if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y') || elsewhere) return;
      event.preventDefault();
      setHistory(key === 'y' || event.shiftKey ? redo : undo);
    }
    // On the document, because deleting what had the focus leaves it on the body.
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, [active]);

  return {
    value: history.value,
    change,
    undo: history.past.length > 0 ? () => setHistory(undo) : undefined,
    redo: history.future.length > 0 ? () => setHistory(redo) : undefined,
  };
}
