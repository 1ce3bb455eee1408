import { titleIn } from '@orrery/access';
import { MAX_PROCESS_BYTES, readProcessFile } from '@orrery/process-formats';
import { checkProcess, type Fault } from '@orrery/workflow';
import { withUserFile } from '../user-file.ts';

export function describeFault({ code, nodes, message }: Fault): string {
  return `${code}${nodes.length > 0 ? ` at ${nodes.join(', ')}` : ''}: ${titleIn(message, 'en')}`;
}

export async function checkFile(file: string, options: { encoding?: string }): Promise<void> {
  const checked = await withUserFile(file, MAX_PROCESS_BYTES, (bytes) => readProcessFile(bytes, options));
  const faults = checkProcess(checked);
  if (faults.length === 0) return console.log(`The process ${checked.key} is sound.`);
  const lines = faults.map(describeFault);
  if (checked.templates?.length)
    lines.push("Its templates' fields are known only to the portal, so they count as missing here.");
  throw new Error([`${file} has ${faults.length} ${faults.length === 1 ? 'fault' : 'faults'}.`, ...lines].join('\n  '));
}
