import { LIMITS } from '@orrery/workflow/form';
import { Alert, Input } from 'antd';
import { useId } from 'react';
import { FileInput } from '../files/FileInput.tsx';
import { t } from './messages.ts';
import type { Handling } from './use-handling.ts';

interface Props {
  handling: Handling;
  id?: string;
  placeholder?: string;
}

/** The page and its dialogs edit one and the same comment, so closing a dialog loses nothing. */
export function NoteInput({ handling: { order, note, setNote }, ...box }: Props) {
  const warning = useId();
  return (
    <div className="wo-note-input">
      {order.mailsGuest && <Alert id={warning} role="note" type="warning" showIcon title={t('guestReads')} />}
      <Input.TextArea
        {...box}
        aria-label={t('commentLabel')}
        aria-describedby={order.mailsGuest ? warning : undefined}
        autoSize={{ minRows: 2, maxRows: 10 }}
        count={{ max: LIMITS.comment, show: note.comment.length > LIMITS.comment * 0.9 }}
        value={note.comment}
        onChange={({ target }) => setNote((old) => ({ ...old, comment: target.value }))}
      />
      <FileInput value={note.files} onChange={(files) => setNote((old) => ({ ...old, files }))} />
    </div>
  );
}
