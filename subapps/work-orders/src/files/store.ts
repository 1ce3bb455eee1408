import { upload } from '@orrery/sdk';
import type { FileRef } from '@orrery/workflow/form';
import { createContext } from 'react';

export interface FileStore {
  save(file: File, onProgress: (share: number) => void): Promise<FileRef>;
  /** Absent where the visitor may not read files back. */
  address?(file: FileRef): string;
}

export function multipartOf(file: File): FormData {
  const body = new FormData();
  body.append('file', file);
  return body;
}

export const FileStoreContext = createContext<FileStore>({
  save: (file, onProgress) => upload<FileRef>('/files', multipartOf(file), { onProgress }),
  address: ({ id }) => `/api/work-orders/files/${encodeURIComponent(id)}`,
});
