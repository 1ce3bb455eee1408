import { ApiError, request } from '@orrery/sdk';
import type { Process } from '@orrery/workflow/process';
import type { DraftStore, Revision, Stored } from './keeper.ts';

export interface Version {
  version: number;
  publishedAt: string;
  publishedBy: string;
}

export interface VersionFile extends Version {
  /** With its templates copied in. */
  process: Process;
  /** As it was designed. */
  source: Process;
}

type Draft = Revision & { process: Process };

export const processPath = (key: string) => `/processes/${encodeURIComponent(key)}`;
export const draftPath = (key: string) => `/drafts/${encodeURIComponent(key)}`;
export const designerPath = (key: string) => `/design/process/${encodeURIComponent(key)}`;

function unlessAbsent(error: unknown): undefined {
  if (!(error instanceof ApiError && error.status === 404)) throw error;
}

export const readNewest = (key: string) => request<VersionFile>(processPath(key)).catch(unlessAbsent);

/** What there is to edit: the draft, else the newest version. */
async function read(key: string): Promise<Stored | undefined> {
  const [found, { items }] = await Promise.all([
    request<Draft>(draftPath(key)).catch(unlessAbsent),
    request<{ items: Version[] }>(`${processPath(key)}/versions`, { query: { pageSize: 1 } }),
  ]);
  if (found) {
    const { process, ...draft } = found;
    return { process, draft, version: items[0]?.version, by: draft.updatedBy, at: draft.updatedAt };
  }
  const newest = items[0] && (await readNewest(key));
  return newest && { process: newest.source, version: newest.version, by: newest.publishedBy, at: newest.publishedAt };
}

export const draftStore: DraftStore = {
  read,
  save: (process, revision) =>
    revision === undefined
      ? request<Draft>('/drafts', { method: 'POST', body: { process } })
      : request<Draft>(draftPath(process.key), { method: 'PUT', body: { process, revision } }),
  publish: (process, draft) =>
    request<{ version: number }>('/processes', { method: 'POST', query: { draft }, body: process }),
};
