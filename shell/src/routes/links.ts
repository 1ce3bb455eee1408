import { router } from './router.ts';

const NOT_PAGES = /^\/(api|apps|assets)\//;

/** Follows a click on any link to a page, the shell's or an app's, without loading the document again. */
export function followLink(event: MouseEvent): void {
  const link = (event.target as Element).closest('a[href]');
  if (!(link instanceof HTMLAnchorElement) || event.defaultPrevented) return;
  if (event.button !== 0 || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  if (link.hasAttribute('download') || !['', '_self'].includes(link.target)) return;
  if (link.protocol !== location.protocol || link.host !== location.host || NOT_PAGES.test(link.pathname)) return;
  if (link.getAttribute('href')?.startsWith('#')) return;
  event.preventDefault();
  void router.push(link.pathname + link.search + link.hash);
}
