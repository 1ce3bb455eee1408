import { PortalClient } from '../portal/client.ts';
import type { PortalOptions } from '../portal/options.ts';
import { appPath, printPointers, type Pointers } from './pointers.ts';

type Rows = { items: Record<string, string>[] };

/** A load error's text comes from a user's browser, and must not steer the terminal. */
const plain = (text = '') => text.replace(/\p{Cc}+/gu, ' ');

function printTable(title: string, { items }: Rows, columns: string[]): void {
  if (items.length === 0) return;
  const widths = columns.map((column) => Math.max(...items.map((item) => plain(item[column]).length)));
  console.log(`\n${title}`);
  for (const item of items) {
    const cells = columns.map((column, at) => plain(item[column]).padEnd(widths[at] ?? 0));
    console.log(`  ${cells.join('  ').trimEnd()}`);
  }
}

export async function listReleases(app: string, options: PortalOptions): Promise<void> {
  const portal = new PortalClient(options);
  const state = await portal.get<Pointers & { withdrawn?: { version: string; users: number } }>(appPath(app));
  printPointers(app, state);
  const { withdrawn } = state;
  if (withdrawn)
    console.log(`The canary ${withdrawn.version} was withdrawn. Users for whom it failed: ${withdrawn.users}.`);

  const releases = await portal.get<Rows>(`${appPath(app)}/releases`);
  printTable('Releases', releases, ['version', 'state', 'publishedAt', 'publishedBy']);
  const errors = await portal.get<Rows>(`${appPath(app)}/load-errors`);
  printTable('Load errors', errors, ['version', 'at', 'username', 'page', 'message']);
}
