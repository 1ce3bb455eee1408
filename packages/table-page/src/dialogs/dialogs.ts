import type { ConfirmOptions, FormOptions } from '@orrery/actions';
import { Store } from '../store.ts';
import { FormDialog } from './form.ts';

export interface ConfirmDialog {
  kind: 'confirm';
  options: ConfirmOptions;
  answer(confirmed: boolean): void;
}

export type OpenDialog = { id: number; dialog: ConfirmDialog | FormDialog };

/** The dialogs that one page has open, lowest first. */
export class Dialogs extends Store<{ open: readonly OpenDialog[] }> {
  #lastId = 0;

  constructor() {
    super({ open: [] });
  }

  confirm(options: ConfirmOptions, signal: AbortSignal): Promise<boolean> {
    return new Promise((resolve) => {
      const decline = () => dialog.answer(false);
      const dialog: ConfirmDialog = {
        kind: 'confirm',
        options,
        answer(confirmed) {
          signal.removeEventListener('abort', decline);
          close();
          resolve(confirmed);
        },
      };
      const close = this.#add(dialog);
      signal.addEventListener('abort', decline);
    });
  }

  openForm(options: FormOptions): FormDialog {
    const dialog = new FormDialog(options, () => close());
    const close = this.#add(dialog);
    return dialog;
  }

  /** Ends the runs that wait on dialogs which cannot be drawn. */
  cancelAll(): void {
    for (const { dialog } of this.get().open) {
      if (dialog.kind === 'form') dialog.cancel();
      else dialog.answer(false);
    }
  }

  #add(dialog: OpenDialog['dialog']): () => void {
    const opener = globalThis.document?.activeElement as HTMLElement | null | undefined;
    const id = ++this.#lastId;
    this.set({ open: [...this.get().open, { id, dialog }] });
    return () => {
      this.set({ open: this.get().open.filter((open) => open.id !== id) });
      // Once the dialog has left the page, and unless another has taken the focus, the keyboard goes on from its button.
      if (opener) setTimeout(() => document.activeElement === document.body && opener.focus({ preventScroll: true }));
    };
  }
}
