import { formatTime, localize, notify, portal } from '@orrery/sdk';
import { Can, usePage } from '@orrery/sdk/react';
import type { Priority } from '@orrery/workflow';
import { defaultValues, LIMITS } from '@orrery/workflow/form';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Alert, Button, Input, Select } from 'antd';
import { useEffect, useMemo, useRef, useState } from 'react';
import { Panel } from '../app/Panel.tsx';
import { repeatKeys } from '../app/repeat-keys.ts';
import { Loaded } from '../app/States.tsx';
import { ProcessHeading } from '../catalogue/ProcessHeading.tsx';
import { FieldFrame } from '../form/FieldFrame.tsx';
import { FormRenderer } from '../form/FormRenderer.tsx';
import { useForm } from '../form/use-form.ts';
import { optionsOf, PRIORITY_TAGS } from '../order/tags.ts';
import { Approvers } from './Approvers.tsx';
import { draftSlot } from './drafts.ts';
import { t } from './messages.ts';
import { startFormQuery, submitOrder, type StartForm } from './start.ts';
import { SubmitButtons } from './SubmitButtons.tsx';

function NewOrder({ process, onDiscard }: { process: StartForm; onDiscard(): void }) {
  const page = usePage();
  const { fields } = process.form;
  const [slot] = useState(() => draftSlot(portal.user?.username ?? '', process.key));
  const [restored] = useState(() => slot.read(fields));
  const [ownTitle, setTitle] = useState(restored?.title);
  const [priority, setPriority] = useState<Priority | undefined>(restored?.priority);
  const before = useMemo(() => defaultValues(fields), [fields]);
  const form = useForm({ fields, before, rights: process.rights, draft: restored?.data });
  const title =
    ownTitle ??
    t('suggestedTitle', { process: localize(process.name), name: portal.user?.name ?? '' }).slice(0, LIMITS.title);
  const titleBox = useRef<HTMLDivElement>(null);
  const [sendOnce] = useState(repeatKeys);

  const { mutate, isPending, isSuccess, variables } = useMutation({
    mutationFn(outcome: string | undefined) {
      const body = { process: process.key, title: title.trim(), priority, outcome, data: form.changes };
      return sendOnce(body, (headers) => submitOrder(body, headers));
    },
    onSuccess({ id, number }) {
      slot.clear();
      notify.success(t('submitted', { number }));
      page.close(`/order/${id}`);
    },
    onError: (error) => form.showRefusal(error) || notify.error(error),
  });

  const [kept, setKept] = useState(false);
  useEffect(() => {
    const begun = ownTitle !== undefined || priority !== undefined || Object.keys(form.changes).length > 0;
    if (begun && !isSuccess) setKept(slot.save({ title: ownTitle, priority, data: form.changes }, fields));
  }, [slot, ownTitle, priority, form.changes, fields, isSuccess]);

  function submit(outcome: string | undefined) {
    if (title.trim() === '') titleBox.current?.querySelector('input')?.focus();
    else if (form.validate()) mutate(outcome);
  }

  return (
    <>
      <ProcessHeading process={process} />
      {restored && (
        <Alert role="status" type="info" showIcon title={t('restored', { time: formatTime(restored.savedAt) })} />
      )}
      <div className="wo-columns">
        <Panel title={t('details')}>
          <div className="wo-stack">
            <div ref={titleBox} className="wo-form">
              <div className="wo-fields">
                <FieldFrame label={t('title')} span={18} required error={title.trim() ? undefined : t('required')}>
                  {(control) => (
                    <Input
                      {...control}
                      maxLength={LIMITS.title}
                      value={title}
                      onChange={({ target }) => setTitle(target.value)}
                    />
                  )}
                </FieldFrame>
                <FieldFrame label={t('priority')} span={6}>
                  {({ id }) => (
                    <Select<Priority>
                      id={id}
                      className="wo-wide"
                      virtual={false}
                      options={optionsOf(PRIORITY_TAGS).map(({ value, label }) => ({ value, label: localize(label) }))}
                      value={priority ?? 'normal'}
                      onChange={setPriority}
                    />
                  )}
                </FieldFrame>
              </div>
            </div>
            <FormRenderer form={form} />
          </div>
        </Panel>
        <Approvers process={process.key} data={form.changes} />
      </div>
      <div className="wo-action-bar" role="group" aria-label={t('actions')}>
        {kept && <span className="wo-muted">{t('kept')}</span>}
        <div className="wo-row wo-action-buttons">
          {kept && (
            <Button
              onClick={() => {
                slot.clear();
                onDiscard();
              }}
            >
              {t('discard')}
            </Button>
          )}
          <Can permission="submit">
            <SubmitButtons
              outcomes={process.outcomes}
              sending={isPending || isSuccess}
              chosen={variables}
              onSubmit={submit}
            />
          </Can>
        </div>
      </div>
    </>
  );
}

export function StartPage() {
  const page = usePage();
  const query = useQuery(startFormQuery(page.params.key ?? ''));
  const [attempt, setAttempt] = useState(0);
  const name = query.data?.name;
  useEffect(() => page.setTitle(name), [page, name]);
  return (
    <div className="wo-page">
      <Loaded query={query}>
        {(process) => <NewOrder key={attempt} process={process} onDiscard={() => setAttempt(attempt + 1)} />}
      </Loaded>
    </div>
  );
}
