import { formatTime, localize } from '@orrery/sdk';
import type { ReactNode } from 'react';
import { Link } from 'react-router-dom';
import { Pill } from '../app/Pill.tsx';
import { Person } from '../people/Names.tsx';
import { t } from './messages.ts';
import type { Order } from './order.ts';
import { PRIORITY_TAGS, STATUS_TAGS } from './tags.ts';

export function Heading({ order, children }: { order: Order; children?: ReactNode }) {
  return (
    <div className="wo-heading">
      <div>
        <div className="wo-row">
          <h1>{order.title}</h1>
          <span className="wo-row">
            <Pill {...STATUS_TAGS[order.status]} />
            {order.priority !== 'normal' && <Pill {...PRIORITY_TAGS[order.priority]} />}
          </span>
        </div>
        <div className="wo-facts">
          <Person username={order.creator} name={order.creatorName} />
          <span>{localize(order.processName)}</span>
          <span>{order.number}</span>
          <time dateTime={order.createdAt}>{formatTime(order.createdAt)}</time>
          {order.parent && (
            <Link className="wo-link" to={`/order/${order.parent}`}>
              {t('parent')}
            </Link>
          )}
        </div>
      </div>
      {children && <div className="wo-row">{children}</div>}
    </div>
  );
}
