import { usePage } from '@orrery/sdk/react';
import { IMAGE_TYPES, LIMITS, type FileRef } from '@orrery/workflow/form';
import { useIsMutating, useMutation } from '@tanstack/react-query';
import { Button } from 'antd';
import { ImagePlus, Paperclip } from 'lucide-react';
import { use, useRef, useState } from 'react';
import { useLatest } from '../app/use-latest.ts';
import { FileList } from './FileList.tsx';
import { t } from './messages.ts';
import { FileStoreContext } from './store.ts';

interface Props {
  id?: string;
  value: readonly FileRef[];
  onChange(files: FileRef[]): void;
  images?: boolean;
  most?: number;
  'aria-describedby'?: string;
}

/** Whether a file is still on its way from this page. Sending the form now would leave it behind. */
export function useUploading(): boolean {
  return useIsMutating({ mutationKey: ['upload', usePage().key] }) > 0;
}

export function FileInput({ id, value, onChange, images, most = LIMITS.files, ...described }: Props) {
  const store = use(FileStoreContext);
  const latest = useLatest({ value, onChange });
  const chooser = useRef<HTMLInputElement>(null);
  const [sending, setSending] = useState<{ name: string; share: number }>();
  const [faults, setFaults] = useState<string[]>([]);

  async function sendAll(files: File[]) {
    const saved: FileRef[] = [];
    const refused: string[] = [];
    for (const file of files) {
      const { name } = file;
      if (images && !IMAGE_TYPES.includes(file.type)) refused.push(t('notImage', { name }));
      else if (latest.current.value.length + saved.length >= most) refused.push(t('tooMany', { name, most }));
      else {
        setSending({ name, share: 0 });
        await store
          .save(file, (share) => setSending({ name, share }))
          .then((stored) => saved.push(stored))
          .catch((error: Error) => refused.push(t('failed', { name, reason: error.message })));
      }
    }
    setSending(undefined);
    setFaults(refused);
    if (saved.length > 0) latest.current.onChange([...latest.current.value, ...saved]);
  }
  const { mutate: send, isPending } = useMutation({ mutationKey: ['upload', usePage().key], mutationFn: sendAll });

  return (
    <div
      className="wo-file-input"
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        if (!isPending) send([...event.dataTransfer.files]);
      }}
    >
      <FileList files={value} gallery={images} onRemove={(gone) => onChange(value.filter((file) => file !== gone))} />
      <div className="wo-row">
        <Button
          {...described}
          icon={images ? <ImagePlus size={15} /> : <Paperclip size={15} />}
          loading={isPending}
          disabled={value.length >= most}
          onClick={() => chooser.current?.click()}
        >
          {t(images ? 'addImages' : 'attach')}
        </Button>
        {sending ? (
          <progress value={sending.share} aria-label={t('sending', { name: sending.name })} />
        ) : (
          <span className="wo-muted wo-drop-hint">{t('drop')}</span>
        )}
      </div>
      <input
        ref={chooser}
        id={id}
        type="file"
        hidden
        multiple={most > 1}
        accept={images ? IMAGE_TYPES.join(',') : undefined}
        onChange={({ target }) => {
          send([...(target.files ?? [])]);
          // Otherwise choosing the same file again would not count as a change.
          target.value = '';
        }}
      />
      {faults.map((fault) => (
        <div key={fault} className="wo-file-fault" role="alert">
          {fault}
        </div>
      ))}
    </div>
  );
}
