import { localize } from './messages.ts';

type Kind = 'success' | 'info' | 'warning' | 'error';

const LIFETIME_MS: Record<Kind, number> = { success: 3500, info: 4500, warning: 8000, error: 8000 };
const MOST_AT_ONCE = 4;

let area: HTMLElement | undefined;

/** Notices live in the app's container, so they hide with it. Returns its own undo. */
export function showNoticesIn(container: HTMLElement): () => void {
  const own = document.createElement('div');
  own.className = 'orrery-notices';
  own.setAttribute('aria-live', 'polite');
  container.append(own);
  area = own;
  return () => {
    own.remove();
    if (area === own) area = undefined;
  };
}

function show(kind: Kind, text: string): void {
  if (!area) return;
  const notice = document.createElement('div');
  notice.className = 'orrery-notice';
  notice.dataset.kind = kind;
  notice.setAttribute('role', kind === 'error' ? 'alert' : 'status');
  const close = document.createElement('button');
  close.type = 'button';
  close.setAttribute('aria-label', localize({ en: 'Dismiss', 'zh-CN': '关闭提示' }));
  close.onclick = () => notice.remove();
  notice.append(text, close);

  for (const earlier of [...area.children]) if (earlier.textContent === text) earlier.remove();
  area.append(notice);
  if (area.childElementCount > MOST_AT_ONCE) area.firstElementChild?.remove();

  const expire = () => (notice.matches(':hover, :focus-within') ? setTimeout(expire, 1000) : notice.remove());
  setTimeout(expire, LIFETIME_MS[kind]);
}

export const notify = {
  success: (text: string): void => show('success', text),
  info: (text: string): void => show('info', text),
  warning: (text: string): void => show('warning', text),
  /** Takes text, or whatever was thrown. An aborted request is not news. */
  error(error: unknown): void {
    if (error instanceof DOMException && error.name === 'AbortError') return;
    show('error', error instanceof Error ? error.message : String(error));
  },
};
