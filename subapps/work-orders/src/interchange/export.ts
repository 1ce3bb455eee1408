import { download, saveFile } from '@orrery/sdk';
import type { Process } from '@orrery/workflow/process';

export async function exportBpmn(process: Process): Promise<void> {
  await download('/interchange/bpmn', { method: 'POST', body: process, filename: `${process.key}.bpmn` });
}

export function exportFile(process: Process): void {
  saveFile(new Blob([`${JSON.stringify(process, null, 2)}\n`], { type: 'application/json' }), `${process.key}.json`);
}
