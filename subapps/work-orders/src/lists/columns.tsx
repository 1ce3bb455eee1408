import { localize } from '@orrery/sdk';
import { say, type Column } from '@orrery/table-page';
import type { ReactNode } from 'react';
import { Link } from 'react-router-dom';
import { fillIn } from '../app/fill-in.tsx';
import { Pill } from '../app/Pill.tsx';
import { Due } from '../order/Due.tsx';
import { OVERDUE_TAG, PRIORITY_TAGS, STATUS_TAGS } from '../order/tags.ts';
import { actorText } from '../people/actors.ts';
import { Candidates, Listed, PersonName } from '../people/Names.tsx';
import type { Row, View } from './rows.ts';

const COLUMNS = {
  title: { title: say('Order', '工单') },
  priority: {
    title: say('Priority', '优先级'),
    sortable: true,
    width: 96,
    phone: false,
    tags: ({ priority }) => [PRIORITY_TAGS[priority]],
  },
  creator: { title: say('Creator', '发起人'), value: ({ creatorName }) => actorText(creatorName) },
  status: {
    title: say('Status', '状态'),
    tags: ({ status, overdue }) => [STATUS_TAGS[status], ...(overdue ? [OVERDUE_TAG] : [])],
  },
  task: { title: say('Your step', '你的步骤') },
  steps: { title: say('Waiting at', '当前步骤') },
  dueAt: { title: say('Deadline', '时限'), sortable: true },
  createdAt: { title: say('Created', '创建时间'), type: 'time', sortable: true },
} satisfies Record<string, Omit<Column<Row>, 'key'>>;

const EVERYONES = ['title', 'priority', 'creator', 'status', 'steps', 'createdAt'] as const;

const SHOWN: Record<View, readonly (keyof typeof COLUMNS)[]> = {
  todo: ['title', 'priority', 'creator', 'task', 'dueAt', 'createdAt'],
  created: EVERYONES.filter((key) => key !== 'creator'),
  related: EVERYONES,
  all: EVERYONES,
};

export const columnsOf = (view: View): Column<Row>[] => SHOWN[view].map((key) => ({ key, ...COLUMNS[key] }));

const NOTHING = <span className="wo-muted wo-blank">—</span>;

const distinct = (texts: string[]) => [...new Set(texts)];

export const CELLS: Record<string, (row: Row) => ReactNode> = {
  title: ({ id, title, number, processName, priority }) => (
    <div className="wo-two-lines">
      <Link to={`/order/${id}`}>{title}</Link>
      <small>
        {number} · {localize(processName)}{' '}
        <span className="wo-on-phone">{priority !== 'normal' && <Pill {...PRIORITY_TAGS[priority]} />}</span>
      </small>
    </div>
  ),
  task({ tasks }) {
    const mine = tasks.filter((task) => task.mine);
    const absent = mine.find((task) => task.onBehalfOf)?.onBehalfOf;
    return (
      <div className="wo-two-lines">
        <span>
          <Listed>{distinct(mine.map(({ name }) => localize(name)))}</Listed>
        </span>
        {absent && (
          <small>{fillIn(localize(say('for {name}', '代 {name}')), { name: <PersonName username={absent} /> })}</small>
        )}
      </div>
    );
  },
  steps({ steps, tasks }) {
    if (steps.length === 0) return NOTHING;
    return (
      <div className="wo-two-lines">
        <span>
          <Listed most={2}>{steps.map(({ name }) => localize(name))}</Listed>
        </span>
        <small>
          <Candidates candidates={distinct(tasks.flatMap(({ candidates }) => candidates))} most={2} />
        </small>
      </div>
    );
  },
  dueAt: ({ dueAt }) => (dueAt ? <Due at={dueAt} /> : NOTHING),
};
