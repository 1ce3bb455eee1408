import { upload } from '@orrery/sdk';
import type { FileRef } from '@orrery/workflow/form';
import { createContext } from 'react';

export interface FileStore {
  save(file: File, onProgress: (share: number) => void): Promise<FileRef>;
  /** Absent where the visitor may not read files back. */
  address?(file: FileRef): string;
}

export const FileStoreContext = createContext<FileStore>({
  save: (file, onProgress) => upload<FileRef>('/files', file, { query: { name: file.name }, onProgress }),
  address: ({ id }) => `/api/work-orders/files/${encodeURIComponent(id)}`,
});
