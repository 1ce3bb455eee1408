import { notFound, say } from '@orrery/service-kit';
import type { Process } from '@orrery/workflow';
import { LRUCache } from 'lru-cache';
import { heads, versions, type Head } from './model.ts';

export interface VersionRef {
  key: string;
  version: number;
}

export const versionId = ({ key, version }: VersionRef) => `${key}@${version}`;

export function noSuchProcess(key: string) {
  return notFound(say(`There is no process "${key}".`, `流程“${key}”不存在。`));
}

/** Published versions never change, so each is read once. */
export class Versions {
  readonly #kept = new LRUCache<string, Process>({ maxSize: 16_000_000 });

  async get(ref: VersionRef): Promise<Process> {
    const id = versionId(ref);
    const kept = this.#kept.get(id);
    if (kept) return kept;
    const stored = await versions().findOne({ _id: id }, { projection: { file: 1 } });
    if (!stored) throw noSuchProcess(id);
    const process = JSON.parse(stored.file) as Process;
    this.#kept.set(id, process, { size: stored.file.length });
    return process;
  }

  /** The newest version, retired or not. */
  async latest(key: string): Promise<{ head: Head; process: Process } | undefined> {
    const head = await heads().findOne({ _id: key });
    return head ? { head, process: await this.get({ key, version: head.version }) } : undefined;
  }
}
