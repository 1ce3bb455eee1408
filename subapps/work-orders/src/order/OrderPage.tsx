import './order.css';
import { Can, usePage, usePortal } from '@orrery/sdk/react';
import { filesIn, LIMITS } from '@orrery/workflow/form';
import { useQuery, useQueryClient } from '@tanstack/react-query';
import { Button, Input } from 'antd';
import { Printer } from 'lucide-react';
import { useEffect } from 'react';
import { Panel } from '../app/Panel.tsx';
import { Loaded } from '../app/States.tsx';
import { FileList } from '../files/FileList.tsx';
import { FieldFrame } from '../form/FieldFrame.tsx';
import { FormRenderer } from '../form/FormRenderer.tsx';
import { Timeline } from '../history/Timeline.tsx';
import { onOrderChange } from '../live/live.ts';
import { useSeen } from '../live/use-seen.ts';
import { ActionBar } from './ActionBar.tsx';
import { ActionDialog } from './ActionDialog.tsx';
import { Heading } from './Heading.tsx';
import { t } from './messages.ts';
import { NextTodo } from './NextTodo.tsx';
import { NoteInput } from './NoteInput.tsx';
import { News, TaskNote } from './Notices.tsx';
import { orderQuery, type Order } from './order.ts';
import { PrintView } from './PrintView.tsx';
import { Route } from './Route.tsx';
import { useHandling, type Handling } from './use-handling.ts';

function Details({ handling: { form, resubmitting, title, setTitle } }: { handling: Handling }) {
  return (
    <Panel title={t('details')}>
      <div className="wo-stack">
        {resubmitting && (
          <FieldFrame label={t('title')}>
            {(control) => (
              <Input
                {...control}
                maxLength={LIMITS.title}
                value={title}
                onChange={({ target }) => setTitle(target.value)}
              />
            )}
          </FieldFrame>
        )}
        {form.fields.length > 0 ? <FormRenderer form={form} /> : <p className="wo-muted">{t('noFields')}</p>}
      </div>
    </Panel>
  );
}

function Comment({ handling }: { handling: Handling }) {
  const { order, task, note, running, uploading, choose } = handling;
  const choice = order.actions.find(({ action }) => action === 'comment');
  if (!choice && !task) return null;
  const isBlank = note.comment.trim() === '' && note.files.length === 0;
  const post = choice && (
    <Button size="small" disabled={isBlank || uploading} loading={running === choice} onClick={() => choose(choice)}>
      {t('comment')}
    </Button>
  );
  return (
    <Panel title={t('yourComment')} extra={post}>
      <NoteInput handling={handling} placeholder={t(task ? 'commentWithTask' : 'commentAlone')} />
    </Panel>
  );
}

function Attachments({ order }: { order: Order }) {
  const all = [...filesIn(order.form.fields, order.data), ...order.history.flatMap((entry) => entry.files ?? [])];
  if (all.length === 0) return null;
  return (
    <Panel title={t('attachments')}>
      <FileList files={[...new Map(all.map((file) => [file.id, file])).values()]} />
    </Panel>
  );
}

function OpenOrder({ order }: { order: Order }) {
  const page = usePage();
  const handling = useHandling(order);
  const { asking, acted, task } = handling;
  useSeen(order.id);
  useEffect(() => page.setTitle(order.title), [page, order.title]);

  if (page.query.print && page.can('print')) return <PrintView order={order} />;
  return (
    <>
      <Heading order={order}>
        <Can permission="print">
          <Button icon={<Printer size={15} />} onClick={() => page.setQuery({ print: 1 }, { replace: false })}>
            {t('printView')}
          </Button>
        </Can>
        {(!acted || task) && <NextTodo order={order} />}
      </Heading>
      <News handling={handling} />
      <TaskNote handling={handling} />
      <div className="wo-columns">
        <div className="wo-stack">
          <Details handling={handling} />
          <Comment handling={handling} />
        </div>
        <div className="wo-stack">
          <Panel title={t('history')}>
            <Timeline order={order} />
          </Panel>
          <Attachments order={order} />
        </div>
      </div>
      <Panel title={t('diagram')}>
        <Route order={order} />
      </Panel>
      <ActionBar handling={handling} />
      {asking && <ActionDialog handling={handling} choice={asking} />}
    </>
  );
}

export function OrderPage() {
  const { params, active } = usePage();
  const { permissions } = usePortal();
  const id = params.id ?? '';
  const client = useQueryClient();
  // A hidden tab asks for nothing, and catches up when it comes to the front.
  const query = useQuery({ ...orderQuery(id), enabled: active, gcTime: 0 });
  useEffect(
    () =>
      onOrderChange((changed) => {
        void client.invalidateQueries({ queryKey: ['todo'] }, { cancelRefetch: false });
        if (!changed || changed.includes(id)) void client.invalidateQueries({ queryKey: orderQuery(id).queryKey });
      }),
    [client, id],
  );
  // The service lists only the actions that the user is granted, so its answer goes stale with the grants.
  const granted = permissions.join();
  useEffect(() => void client.invalidateQueries(orderQuery(id), { cancelRefetch: false }), [client, id, granted]);
  return (
    <div className="wo-page wo-order">
      <Loaded query={query}>{(order) => <OpenOrder order={order} />}</Loaded>
    </div>
  );
}
