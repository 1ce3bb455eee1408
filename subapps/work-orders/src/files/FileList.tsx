import './files.css';
import { portal } from '@orrery/sdk';
import { IMAGE_TYPES, type FileRef } from '@orrery/workflow/form';
import { Button } from 'antd';
import { FileText, X } from 'lucide-react';
import { use } from 'react';
import { t } from './messages.ts';
import { FileStoreContext } from './store.ts';

function sizeText(bytes: number): string {
  const [unit, size] = bytes < 1e6 ? ['kilobyte', Math.max(bytes / 1e3, 0.1)] : ['megabyte', bytes / 1e6];
  return size.toLocaleString(portal.language, { style: 'unit', unit, maximumFractionDigits: 1 });
}

interface Props {
  files: readonly FileRef[];
  /** Shows images large enough to look at. */
  gallery?: boolean;
  onRemove?(file: FileRef): void;
}

export function FileList({ files, gallery, onRemove }: Props) {
  const { address } = use(FileStoreContext);
  if (files.length === 0) return null;
  return (
    <ul className={gallery ? 'wo-files wo-gallery' : 'wo-files'}>
      {files.map((file) => (
        <li key={file.id}>
          <a href={address?.(file)} download={file.name}>
            {address && IMAGE_TYPES.includes(file.type) ? (
              <img src={address(file)} alt="" loading="lazy" />
            ) : (
              <FileText size={20} strokeWidth={1.5} />
            )}
            <span className="wo-file-name">{file.name}</span>
            <small>{sizeText(file.size)}</small>
          </a>
          {onRemove && (
            <Button
              type="text"
              size="small"
              icon={<X size={14} />}
              aria-label={t('remove', { name: file.name })}
              onClick={() => onRemove(file)}
            />
          )}
        </li>
      ))}
    </ul>
  );
}
