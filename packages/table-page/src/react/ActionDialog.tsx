import '../dialogs/dialog.css';
import { shownFields } from '@orrery/actions';
import { usePage } from '@orrery/sdk/react';
import { Button, Modal } from 'antd';
import { useEffect, useRef, useSyncExternalStore, type ReactNode } from 'react';
import type { ConfirmDialog, OpenDialog } from '../dialogs/dialogs.ts';
import { focusForm, type FormDialog } from '../dialogs/form.ts';
import { words } from '../words.ts';
import { FormField } from './FormField.tsx';
import { useLanguage } from './use-language.ts';

/** Takes the focus when it appears, and after each failed attempt. */
function Focused({ attempts = 0, children }: { attempts?: number; children: ReactNode }) {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const timer = setTimeout(() => focusForm(element.current));
    return () => clearTimeout(timer);
  }, [attempts]);
  return (
    <div ref={element} className="tp-dialog-body">
      {children}
    </div>
  );
}

function Confirmation({ dialog }: { dialog: ConfirmDialog }) {
  const { t } = useLanguage();
  const { message, danger, confirmText = words.confirm } = dialog.options;
  return (
    <Focused>
      <p className="tp-dialog-text">{t(message)}</p>
      <div className="tp-dialog-buttons">
        <Button onClick={() => dialog.answer(false)}>{t(words.cancel)}</Button>
        <Button type="primary" danger={danger} onClick={() => dialog.answer(true)}>
          {t(confirmText)}
        </Button>
      </div>
    </Focused>
  );
}

function DialogForm({ form }: { form: FormDialog }) {
  const { t } = useLanguage();
  const { values, errors, alerts, busy, attempts } = useSyncExternalStore(form.subscribe, form.get);
  const { description, fields, submitText = words.save } = form.options;
  return (
    <Focused attempts={attempts}>
      <form
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          form.submit();
        }}
      >
        {description && <p className="tp-dialog-text">{t(description)}</p>}
        <div className="tp-fields">
          {shownFields(fields, values).map((field) => (
            <FormField
              key={field.key}
              field={field}
              value={values[field.key]}
              error={errors[field.key]}
              onChange={(value) => form.change(field.key, value)}
            />
          ))}
        </div>
        {alerts.length > 0 && (
          <div className="tp-dialog-alert" role="alert">
            {alerts.map((alert, index) => (
              <div key={index}>{t(alert)}</div>
            ))}
          </div>
        )}
        <div className="tp-dialog-buttons">
          <Button disabled={busy} onClick={() => form.cancel()}>
            {t(words.cancel)}
          </Button>
          <Button type="primary" htmlType="submit" loading={busy}>
            {t(submitText)}
          </Button>
        </div>
      </form>
    </Focused>
  );
}

export function ActionDialog({ dialog }: { dialog: OpenDialog['dialog'] }) {
  const { t } = useLanguage();
  const page = usePage();
  const panel = useRef<HTMLDivElement>(null);

  // When its tab comes back to the front, the dialog reopens with what it held, and nothing in it mounts anew.
  function refocus(open: boolean) {
    const body = panel.current?.querySelector<HTMLElement>('.tp-dialog-body');
    if (open && !body?.contains(document.activeElement)) focusForm(body);
  }

  return (
    <Modal
      open={page.active}
      panelRef={panel}
      afterOpenChange={refocus}
      centered
      getContainer={false}
      footer={null}
      mask={{ closable: false }}
      title={t(dialog.options.title ?? words.confirmTitle)}
      width={dialog.kind === 'form' ? (dialog.options.width ?? 520) : 420}
      onCancel={() => (dialog.kind === 'form' ? dialog.cancel() : dialog.answer(false))}
    >
      {dialog.kind === 'form' ? <DialogForm form={dialog} /> : <Confirmation dialog={dialog} />}
    </Modal>
  );
}
