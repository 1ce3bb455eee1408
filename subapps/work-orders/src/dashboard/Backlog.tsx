import { Button } from 'antd';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router-dom';
import { Panel } from '../app/Panel.tsx';
import { Empty } from '../app/States.tsx';
import { t } from './messages.ts';
import type { Figures } from './stats.ts';

interface Pile {
  key: string;
  name: ReactNode;
  open: number;
  overdue: number;
}

interface Props extends Pick<Figures, 'ordersWith'> {
  title: string;
  /** The list's filter that takes a pile's key. */
  filter: string;
  piles: Pile[];
}

const MOST_AT_FIRST = 8;

/** A bar chart whose bars are links. */
export function Backlog({ title, filter, piles, ordersWith }: Props) {
  const [unfolded, setUnfolded] = useState(false);
  const sorted = piles.toSorted((one, other) => other.open - one.open);
  const share = (count: number) => `${(100 * count) / (sorted[0]?.open || 1)}%`;
  return (
    <Panel title={title}>
      {piles.length === 0 && <Empty text={t('noBacklog')} />}
      <ul className="wo-backlog">
        {sorted.slice(0, unfolded ? undefined : MOST_AT_FIRST).map(({ key, name, open, overdue }) => (
          <li key={key}>
            <Link className="wo-pile" to={ordersWith({ [filter]: key, status: 'open' })}>
              <span>{name}</span> <b>{open}</b>
              <span className="wo-meter">
                <i style={{ width: share(open) }} />
                <i data-late style={{ width: share(overdue) }} />
              </span>
            </Link>
            {overdue > 0 && (
              <Link className="wo-pile-overdue" to={ordersWith({ [filter]: key, overdue: 'true' })}>
                {t('overdueCount', { count: overdue })}
              </Link>
            )}
          </li>
        ))}
      </ul>
      {!unfolded && piles.length > MOST_AT_FIRST && (
        <Button className="wo-show-all" block onClick={() => setUnfolded(true)}>
          {t('showAll', { count: piles.length })}
        </Button>
      )}
    </Panel>
  );
}
