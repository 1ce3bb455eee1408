import { usePage } from '@orrery/sdk/react';
import { Alert, Button, Modal, Radio } from 'antd';
import { useState, type FormEvent } from 'react';
import { FieldFrame } from '../form/FieldFrame.tsx';
import { PersonPicker } from '../people/Pickers.tsx';
import { choiceText, type AskingAction } from './choices.ts';
import { t } from './messages.ts';
import { NoteInput } from './NoteInput.tsx';
import { nameOfStep } from './order.ts';
import type { Handling, Particulars } from './use-handling.ts';

const POSITIONS = ['before', 'alongside', 'after'] as const;

export function ActionDialog({ handling, choice }: { handling: Handling; choice: AskingAction }) {
  const { order, refusal, running, uploading, send, stopAsking } = handling;
  const { action, targets } = choice;
  const page = usePage();
  const needsPerson = action === 'transfer' || action === 'addSigner';
  const [to, setTo] = useState(targets?.[0]);
  const [position, setPosition] = useState<Particulars['position']>(action === 'addSigner' ? 'alongside' : undefined);
  const [tried, setTried] = useState(false);

  function submit(event: FormEvent) {
    event.preventDefault();
    setTried(true);
    if (to || !needsPerson) void send(choice, { to, position });
  }

  return (
    <Modal
      open={page.active}
      centered
      getContainer={false}
      footer={null}
      width={480}
      title={choiceText(choice)}
      onCancel={stopAsking}
    >
      <form className="wo-stack" noValidate onSubmit={submit}>
        <p className="wo-muted">{t(`${action}.means`)}</p>
        {targets && (
          <FieldFrame label={t('step')} holds="group">
            {() => (
              <Radio.Group
                vertical
                aria-label={t('step')}
                options={targets.map((value) => ({ value, label: nameOfStep(order, value) }))}
                value={to}
                onChange={({ target }) => setTo(target.value)}
              />
            )}
          </FieldFrame>
        )}
        {needsPerson && (
          <FieldFrame label={t('person')} required error={tried && !to ? t('choosePerson') : undefined}>
            {(control) => <PersonPicker {...control} value={to} onChange={setTo} />}
          </FieldFrame>
        )}
        {position && (
          <FieldFrame label={t('position')} holds="group">
            {() => (
              <Radio.Group
                vertical
                aria-label={t('position')}
                options={POSITIONS.map((value) => ({ value, label: t(value) }))}
                value={position}
                onChange={({ target }) => setPosition(target.value)}
              />
            )}
          </FieldFrame>
        )}
        <FieldFrame label={t('commentLabel')}>{({ id }) => <NoteInput id={id} handling={handling} />}</FieldFrame>
        {refusal && <Alert type="error" showIcon title={refusal} />}
        <div className="wo-row wo-end">
          <Button onClick={stopAsking}>{t('cancel')}</Button>
          <Button
            type="primary"
            htmlType="submit"
            danger={action === 'reject' || action === 'terminate'}
            loading={!!running}
            disabled={uploading}
          >
            {choiceText(choice)}
          </Button>
        </div>
      </form>
    </Modal>
  );
}
