const hinted = new Set<string>();

export function addLink(fields: Partial<HTMLLinkElement>): void {
  document.head.append(Object.assign(document.createElement('link'), fields));
}

/** Has the browser fetch a file, without running or applying it. */
export function hint(rel: 'modulepreload' | 'prefetch', href: string): void {
  if (!hinted.has(`${rel} ${href}`)) addLink({ rel, href });
  hinted.add(`${rel} ${href}`);
}
