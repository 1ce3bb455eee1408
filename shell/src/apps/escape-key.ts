import { onScopeDispose } from 'vue';

const CLOSE_BUTTON =
  '.el-dialog__headerbtn, .el-drawer__close-btn, .el-message-box__headerbtn, .ant-modal-close, .ant-drawer-close';

function openDialogsIn(pages: string): Element[] {
  const dialogs = [...document.querySelectorAll(`${pages} [role=dialog][aria-modal=true]`)];
  return dialogs.filter((dialog) => !dialog.closest('[style*="display: none"], .ant-drawer:not(.ant-drawer-open)'));
}

function onKey(event: KeyboardEvent): void {
  if (event.key !== 'Escape' || openDialogsIn('.orrery-page[hidden]').length === 0) return;
  event.stopPropagation();
  if (event.defaultPrevented || event.isComposing) return;
  openDialogsIn('.orrery-page:not([hidden])').at(-1)?.querySelector<HTMLElement>(CLOSE_BUTTON)?.click();
}

/**
 * Component libraries listen for Escape on the whole document, and would close a half-filled dialog in a hidden tab.
 * While there is one, they do not hear the key, and the dialog in front is closed by its own button instead.
 */
export function keepEscapeFromHiddenPages(): void {
  document.documentElement.addEventListener('keydown', onKey);
  onScopeDispose(() => document.documentElement.removeEventListener('keydown', onKey));
}
