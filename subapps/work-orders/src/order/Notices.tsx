import { Alert, Button } from 'antd';
import { fillIn } from '../app/fill-in.tsx';
import { Deed } from '../history/Deed.tsx';
import { PersonName } from '../people/Names.tsx';
import { t } from './messages.ts';
import type { Handling } from './use-handling.ts';

const MOST_TOLD = 3;

/** Says what someone else did first. It sticks to the top, since the user may be at the foot of the page, typing. */
export function News({ handling: { order, news, note, dismissNews } }: { handling: Handling }) {
  if (news.length === 0) return null;
  return (
    <Alert
      className="wo-news"
      type="warning"
      showIcon
      title={t('overtaken')}
      description={
        <>
          {news.slice(-MOST_TOLD).map((entry, index) => (
            <div key={index}>
              <Deed order={order} entry={entry} />
            </div>
          ))}
          {note.comment && t('commentKept')}
        </>
      }
      action={
        <Button size="small" onClick={dismissNews}>
          {t('dismiss')}
        </Button>
      }
    />
  );
}

export function TaskNote({ handling: { task } }: { handling: Handling }) {
  if (!task?.note) return null;
  const title = fillIn(t('noteFrom'), { name: <PersonName username={task.note.by} /> });
  return (
    <Alert
      role="note"
      type="info"
      showIcon
      title={title}
      description={<div className="wo-value">{task.note.text}</div>}
    />
  );
}
