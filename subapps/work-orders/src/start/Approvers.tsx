import '../history/timeline.css';
import { localize } from '@orrery/sdk';
import type { Values } from '@orrery/workflow/form';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Panel } from '../app/Panel.tsx';
import { Loading } from '../app/States.tsx';
import { useSettled } from '../app/use-settled.ts';
import { modeText } from '../diagram/wording.ts';
import { Person } from '../people/Names.tsx';
import { t } from './messages.ts';
import { preview, type PreviewStep } from './start.ts';

const MOST_NAMED = 6;

function Step({ step, number }: { step: PreviewStep; number: number }) {
  const { name, mode, people, peopleCount, fallback, skipped } = step;
  const notes = [
    peopleCount > 1 && (modeText(mode) ?? t('anyOne')),
    fallback && t('fallback'),
    skipped && t('skipped'),
  ].filter(Boolean);
  return (
    <li>
      <span className="wo-moment-icon">{number}</span>
      <div className="wo-moment">
        <b>{localize(name)}</b>
        {notes.length > 0 && <small>{notes.join(' · ')}</small>}
        <div className="wo-row">
          {people.slice(0, MOST_NAMED).map((person) => (
            <Person key={person.username} {...person} />
          ))}
          {peopleCount > MOST_NAMED && t('more', { count: peopleCount - MOST_NAMED })}
        </div>
      </div>
    </li>
  );
}

/** The people whom the order would reach with the answers so far. */
export function Approvers({ process, data }: { process: string; data: Values }) {
  const settled = useSettled(data);
  const { data: steps, isError } = useQuery({
    queryKey: ['approvers', process, settled],
    queryFn: ({ signal }) => preview(process, settled, signal),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return (
    <Panel title={t('approvers')}>
      <div className="wo-stack">
        {!steps && !isError && <Loading lines={3} />}
        {!!steps?.length && (
          <ol className="wo-timeline">
            {steps.map((step, index) => (
              <Step key={index} step={step} number={index + 1} />
            ))}
          </ol>
        )}
        {(steps || isError) && (
          <p className="wo-muted">{t(!steps ? 'previewFailed' : steps.length === 0 ? 'nobody' : 'approversVary')}</p>
        )}
      </div>
    </Panel>
  );
}
