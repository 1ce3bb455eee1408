import { PortalClient } from '../portal/client.ts';
import type { PortalOptions } from '../portal/options.ts';
import { readMenus, type ReadOptions } from './read-menus.ts';

interface Difference {
  module: string;
  added: string[];
  removed: string[];
  changed: { code: string; fields: { field: string }[] }[];
}

function summary({ module, added, changed, removed }: Difference): string {
  if (added.length + changed.length + removed.length === 0) return `${module}: no changes`;
  return `${module}: ${added.length} added, ${changed.length} changed, ${removed.length} removed`;
}

function details({ added, changed, removed }: Difference): string[] {
  return [
    ...added.map((code) => `  + ${code}`),
    ...changed.map(({ code, fields }) => `  ~ ${code} (${fields.map(({ field }) => field).join(', ')})`),
    ...removed.map((code) => `  - ${code}`),
  ];
}

export async function importMenus(
  files: string[],
  options: ReadOptions & PortalOptions & { dryRun?: boolean },
): Promise<void> {
  const { dryRun } = options;
  const modules = await readMenus(files, options);
  const answer = await new PortalClient(options).post<{ modules: Difference[] }>('/api/admin/resources/import', {
    modules,
    dryRun,
  });
  for (const difference of answer.modules)
    console.log([summary(difference), ...(dryRun ? details(difference) : [])].join('\n'));
  if (dryRun) console.log('This was a dry run. Nothing was changed.');
}
