import { LIMITS } from '@orrery/workflow/form';
import { Input } from 'antd';
import { FileInput } from '../files/FileInput.tsx';
import { t } from './messages.ts';
import type { Handling } from './use-handling.ts';

interface Props {
  handling: Handling;
  id?: string;
  placeholder?: string;
}

/** The page and its dialogs edit one and the same comment, so closing a dialog loses nothing. */
export function NoteInput({ handling: { note, setNote }, ...box }: Props) {
  return (
    <div className="wo-note-input">
      <Input.TextArea
        {...box}
        aria-label={t('commentLabel')}
        autoSize={{ minRows: 2, maxRows: 10 }}
        count={{ max: LIMITS.comment, show: note.comment.length > LIMITS.comment * 0.9 }}
        value={note.comment}
        onChange={({ target }) => setNote((old) => ({ ...old, comment: target.value }))}
      />
      <FileInput value={note.files} onChange={(files) => setNote((old) => ({ ...old, files }))} />
    </div>
  );
}
