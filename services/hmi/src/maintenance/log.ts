import { isDuplicateKey } from '@orrery/service-kit';
import { Log, type LogEntry } from './model.ts';

export function unlessDuplicate(error: unknown): void {
  if (!isDuplicateKey(error)) throw error;
}

export async function addToLog(entry: LogEntry): Promise<void> {
  await Log.create(entry).catch(unlessDuplicate);
}
