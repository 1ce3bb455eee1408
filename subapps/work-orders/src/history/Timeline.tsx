import { formatTime, localize } from '@orrery/sdk';
import type { Change } from '@orrery/workflow';
import { labelOf, valueFields } from '@orrery/workflow/form';
import { Button } from 'antd';
import { ArrowRight, Clock } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'react-router-dom';
import { durationText } from '../app/duration.ts';
import { fillIn } from '../app/fill-in.tsx';
import { FileList } from '../files/FileList.tsx';
import { FieldValue } from '../form/FieldValue.tsx';
import { Due } from '../order/Due.tsx';
import { nameOfStep, type Entry, type Order } from '../order/order.ts';
import { Candidates } from '../people/Names.tsx';
import { Deed } from './Deed.tsx';
import { t } from './messages.ts';
import { lookOf, Moment } from './Moment.tsx';

/** These are about the whole order, whichever step it was at. */
const STEPLESS: Entry['action'][] = ['submit', 'resubmit', 'comment', 'urge', 'withdraw', 'terminate', 'reopen'];

const MOST_AT_FIRST = 30;

function Changed({ order, change }: { order: Order; change: Change }) {
  const field = valueFields(order.form.fields).find(({ key }) => key === change.field);
  if (!field) return null;
  const isBulky = field.type === 'table' || field.type === 'richtext';
  return (
    <div className="wo-change">
      <span className="wo-muted">{localize(labelOf(field))}</span>
      {isBulky && t('changed')}
      {!isBulky && change.from !== undefined && (
        <del>
          <FieldValue field={field} value={change.from} />
        </del>
      )}
      {!isBulky && (
        <>
          <ArrowRight size={12} role="img" aria-label={t('changedTo')} />
          <FieldValue field={field} value={change.to} />
        </>
      )}
    </div>
  );
}

function Happening({ order, entry }: { order: Order; entry: Entry }) {
  const { action, at, node, tookMs, comment, files = [], changes = [], child } = entry;
  const facts = [
    !STEPLESS.includes(action) && nameOfStep(order, node),
    formatTime(at),
    tookMs !== undefined && t('took', { time: durationText(Math.max(tookMs, 1000)) }),
  ];
  return (
    <Moment {...lookOf(action, entry.outcome)}>
      <Deed order={order} entry={entry} />
      <small>{facts.filter(Boolean).join(' · ')}</small>
      {comment && <blockquote>{comment}</blockquote>}
      {changes.map((change) => (
        <Changed key={change.field} order={order} change={change} />
      ))}
      <FileList files={files} />
      {child && (
        <Link className="wo-link" to={`/order/${child}`}>
          {t('child')}
        </Link>
      )}
    </Moment>
  );
}

function OpenStep({ order, step }: { order: Order; step: Order['steps'][number] }) {
  const tasks = order.tasks.filter(({ node }) => node === step.node);
  const candidates = [...new Set(tasks.flatMap((task) => task.candidates))];
  const dueAt = tasks[0]?.dueAt;
  const child = order.children.findLast(({ node }) => node === step.node);
  return (
    <Moment icon={Clock} tone="info">
      <span className="wo-row">
        <b>{nameOfStep(order, step.node)}</b>
        {dueAt && <Due at={dueAt} />}
      </span>
      <small>
        {candidates.length > 0
          ? fillIn(t('waiting'), { candidates: <Candidates candidates={candidates} most={8} /> })
          : t('running')}
      </small>
      {child && (
        <Link className="wo-link" to={`/order/${child.id}`}>
          {t('child')}
        </Link>
      )}
    </Moment>
  );
}

/** What has happened, oldest first, and then what the order waits for. */
export function Timeline({ order, whole }: { order: Order; whole?: boolean }) {
  const [unfolded, setUnfolded] = useState(whole);
  const folded = unfolded ? 0 : Math.max(0, order.history.length - MOST_AT_FIRST);
  return (
    <>
      {folded > 0 && (
        <Button className="wo-earlier" block onClick={() => setUnfolded(true)}>
          {t('earlier', { count: folded })}
        </Button>
      )}
      <ol className="wo-timeline">
        {order.history.slice(folded).map((entry, index) => (
          <Happening key={folded + index} order={order} entry={entry} />
        ))}
        {order.steps.map((step) => (
          <OpenStep key={step.node} order={order} step={step} />
        ))}
      </ol>
    </>
  );
}
