import type { Title } from '@orrery/access';
import { request } from '@orrery/sdk';
import type { Fault } from '@orrery/workflow/check';
import type { Group, Process } from '@orrery/workflow/process';
import { words } from '../editing/words.ts';

export type ReferenceKind = 'users' | 'roles' | 'departments' | 'hooks' | 'processes' | 'categories' | 'dictionaries';

/** What the file's own ids stand for here, and who handles its steps. */
export type IdMap = Partial<Record<ReferenceKind, Record<string, string>>> & { steps?: Record<string, Group[]> };

export interface Upload {
  name: string;
  /** Base64, so that the service can tell the encoding from the bytes. */
  content: string;
}

export interface Source {
  file?: Upload;
  forms: Upload[];
  map: IdMap;
  /** Which of a BPMN file's processes. */
  process?: string;
  encoding?: string;
}

export interface Conversion {
  process: Process;
  notes: { id?: string; name?: string; message: Title }[];
  references: { kind: ReferenceKind; id: string; nodes: string[] }[];
  faults: Fault[];
  processes: { id: string; name?: string }[];
}

const MOST_MEGABYTES = 5;

export async function uploadOf(file: File): Promise<Upload> {
  if (file.size > MOST_MEGABYTES * 2 ** 20)
    throw new Error(
      words(`${file.name} is larger than ${MOST_MEGABYTES} MB.`, `${file.name} 超过 ${MOST_MEGABYTES} MB。`),
    );
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { name: file.name, content: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) };
}

export const convert = (body: Source, signal: AbortSignal) =>
  request<Conversion>('/interchange/convert', { method: 'POST', body, signal });
