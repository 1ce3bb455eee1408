import './hooks.css';
import { formatTime, localize } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { useQuery } from '@tanstack/react-query';
import { Modal } from 'antd';
import { api, type Answer } from '../app/api.ts';
import { Pill } from '../app/Pill.tsx';
import { Loaded } from '../app/States.tsx';
import { words } from '../editing/words.ts';
import { millisecondsText, occasionOf, STATUSES } from './runs.ts';

type Attempt = Answer<'/api/work-orders/hook-runs/{id}'>['attempts'][number];

function AttemptItem({ attempt, number }: { attempt: Attempt; number: number }) {
  const { at, ms, ok, error, output, truncated } = attempt;
  const name = words(`Attempt ${number}`, `第 ${number} 次尝试`);
  return (
    <li>
      <div className="wo-row">
        <b>{name}</b>
        <Pill {...STATUSES[ok ? 'succeeded' : 'failed']} />
        <span className="wo-muted">
          {formatTime(at)} · {millisecondsText(ms)}
        </span>
      </div>
      {error && <p>{error}</p>}
      {output ? (
        <pre className="wo-output" role="region" aria-label={name} tabIndex={0}>
          {output}
        </pre>
      ) : (
        <p className="wo-muted">{words('No output.', '没有输出。')}</p>
      )}
      {truncated && (
        <p className="wo-muted">{words('Only its start and its end were kept.', '仅保留了开头和结尾。')}</p>
      )}
    </li>
  );
}

export function RunDialog({ id, onClose }: { id: string; onClose(): void }) {
  const query = useQuery({
    queryKey: ['hook-run', id],
    queryFn: ({ signal }) => api.get('/api/work-orders/hook-runs/{id}', { params: { path: { id } }, signal }),
    refetchInterval: ({ state }) => state.data?.status === 'retrying' && 2000,
    gcTime: 0,
  });
  return (
    <Modal
      open={usePage().active}
      width={720}
      getContainer={false}
      footer={null}
      title={words('Hook run', '钩子运行详情')}
      onCancel={onClose}
    >
      <Loaded query={query}>
        {(run) => (
          <>
            <div className="wo-muted">
              {[run.hook, run.order?.number, localize(occasionOf(run))].filter(Boolean).join(' · ')}
            </div>
            <ol className="wo-attempts">
              {run.attempts
                .map((attempt, index) => <AttemptItem key={attempt.at} attempt={attempt} number={index + 1} />)
                .reverse()}
            </ol>
          </>
        )}
      </Loaded>
    </Modal>
  );
}
