import './public.css';
import { formatTime, localize, notify } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { useQuery } from '@tanstack/react-query';
import { Alert, Button, Input, type InputRef } from 'antd';
import { Clock, Copy } from 'lucide-react';
import { useRef } from 'react';
import { api, type Answer } from '../app/api.ts';
import { Panel } from '../app/Panel.tsx';
import { Pill } from '../app/Pill.tsx';
import { Loaded } from '../app/States.tsx';
import { FieldFrame } from '../form/FieldFrame.tsx';
import { lookOf, Moment } from '../history/Moment.tsx';
import { STATUS_TAGS } from '../order/tags.ts';
import { t } from './messages.ts';

type Status = Answer<'/api/work-orders/public/orders/{token}'>;

const REFRESH_MS = 60_000;
const WORDED = ['submit', 'resubmit', 'approve', 'reject', 'return', 'withdraw', 'terminate', 'reopen'] as const;

function PrivateLink() {
  const page = usePage();
  const address = new URL(page.href(page.path), location.origin).href;
  const box = useRef<InputRef>(null);
  async function copy() {
    // Without TLS there is no clipboard, and the selected text is left for the visitor to copy.
    box.current?.focus({ cursor: 'all' });
    await navigator.clipboard?.writeText(address).then(() => notify.success(t('copied')), notify.error);
  }
  return (
    <div className="orrery-card">
      <FieldFrame label={t('link')} help={t('linkHelp')}>
        {(control) => (
          <div className="wo-private-link">
            <Input {...control} ref={box} readOnly value={address} />
            <Button icon={<Copy size={15} />} onClick={copy}>
              {t('copy')}
            </Button>
          </div>
        )}
      </FieldFrame>
    </div>
  );
}

function Request({ order }: { order: Status }) {
  return (
    <>
      <div>
        <div className="wo-row">
          <h1>{order.title}</h1>
          <Pill {...STATUS_TAGS[order.status]} />
        </div>
        <div className="wo-facts">
          <span>{localize(order.processName)}</span>
          <span>{order.number}</span>
        </div>
      </div>
      {order.history.length <= 1 && <Alert role="status" type="success" showIcon title={t('received')} />}
      <Panel title={t('progress')}>
        <ol className="wo-timeline">
          {order.history.map(({ at, action, name }, index) => (
            <Moment key={index} {...lookOf(action)}>
              <b>{t(WORDED.find((worded) => worded === action) ?? 'other')}</b>
              <small>
                {action !== 'submit' && `${localize(name)} · `}
                {formatTime(at)}
              </small>
            </Moment>
          ))}
          {order.steps.map(({ name }, index) => (
            <Moment key={index} icon={Clock} tone="info">
              <b>{localize(name)}</b>
              <small>{t('waiting')}</small>
            </Moment>
          ))}
        </ol>
      </Panel>
      <PrivateLink />
    </>
  );
}

export function StatusPage() {
  const { params, active } = usePage();
  const token = params.token ?? '';
  const query = useQuery({
    queryKey: ['public-order', token],
    queryFn: ({ signal }) => api.get('/api/work-orders/public/orders/{token}', { params: { path: { token } }, signal }),
    enabled: active,
    refetchInterval: ({ state }) => state.data?.status === 'open' && REFRESH_MS,
  });
  return (
    <div className="wo-page wo-public">
      <Loaded query={query}>{(order) => <Request order={order} />}</Loaded>
    </div>
  );
}
