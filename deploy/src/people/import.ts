import { TABLE_LIMITS } from '@orrery/tables';
import { PortalClient, PortalError } from '../portal/client.ts';
import type { PortalOptions } from '../portal/options.ts';
import { withUserFile } from '../user-file.ts';

export interface ImportOptions extends PortalOptions {
  dryRun?: boolean;
  encoding?: string;
}

interface Report {
  created: number;
  changed: number;
  unchanged: number;
  faultCount: number;
  rows: { username: string; action: string; changes: { field: string; before?: unknown; after?: unknown }[] }[];
  faults: { line: number; column: string; message: string }[];
  newPosts: string[];
  notes: string[];
}

function describeRow({ username, action, changes }: Report['rows'][number]): string {
  const fields = changes.map(({ field, before, after }) =>
    [field, ...(before === undefined ? [] : [JSON.stringify(before), '->']), JSON.stringify(after)].join(' '),
  );
  return `${action} ${username}: ${fields.join(', ')}`;
}

export async function importPeople(file: string, { dryRun, encoding, ...portal }: ImportOptions): Promise<void> {
  const bytes = await withUserFile(file, TABLE_LIMITS.maxBytes, (content) => content);
  const query = new URLSearchParams({ dryRun: String(!!dryRun), ...(encoding && { encoding }) });
  const report = await new PortalClient(portal)
    .post<Report>(`/api/admin/imports/users?${query}`, bytes, { 'content-type': 'application/octet-stream' })
    .catch((error: unknown) => {
      if (error instanceof PortalError && error.problem.code === 'encoding') error.message += ' Use --encoding.';
      throw error;
    });

  for (const note of report.notes) console.error(note);
  if (report.faultCount > 0) {
    const faults = report.faults.map(({ line, column, message }) => `\n  line ${line}, ${column}: ${message}`);
    throw new Error(`Faults in the file: ${report.faultCount}.${faults.join('')}`);
  }
  if (dryRun) for (const row of report.rows) console.log(describeRow(row));
  if (report.newPosts.length > 0) console.log(`New posts: ${report.newPosts.join(', ')}`);
  const counts = `${report.created} created, ${report.changed} changed, ${report.unchanged} unchanged`;
  console.log(dryRun ? `Would be ${counts}. Nothing was written.` : `${counts}.`);
}
