/** Where to go after signing in: the address that was asked for if it is on this origin, else Home. */
export function safeRedirect(asked: unknown, origin: string): string {
  if (typeof asked !== 'string' || !asked.startsWith('/') || !URL.canParse(asked, origin)) return '/';
  const url = new URL(asked, origin);
  const ours = url.origin === origin && !url.pathname.startsWith('//') && !/^\/login\/?$/i.test(url.pathname);
  return ours ? url.pathname + url.search + url.hash : '/';
}
