import { formatTime } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { Button } from 'antd';
import { Printer } from 'lucide-react';
import { createPortal } from 'react-dom';
import { FormRenderer } from '../form/FormRenderer.tsx';
import { useForm } from '../form/use-form.ts';
import { Timeline } from '../history/Timeline.tsx';
import { Heading } from './Heading.tsx';
import { t } from './messages.ts';
import type { Order } from './order.ts';

function Sheet({ order }: { order: Order }) {
  const form = useForm({ fields: order.form.fields, before: order.data });
  return (
    <article className="wo-sheet">
      <Heading order={order} />
      <h2>{t('details')}</h2>
      <FormRenderer form={form} readOnly />
      <h2>{t('history')}</h2>
      <Timeline order={order} whole />
      <p className="wo-muted">{t('printedAt', { time: formatTime(Date.now()) })}</p>
    </article>
  );
}

/** A page is a box that scrolls, which a printer would cut off. So a copy outside the portal's frame is what prints. */
export function PrintView({ order }: { order: Order }) {
  const page = usePage();
  return (
    <>
      <div className="wo-row wo-end">
        <Button onClick={() => page.setQuery({ print: undefined })}>{t('back')}</Button>
        <Button type="primary" icon={<Printer size={15} />} onClick={() => print()}>
          {t('print')}
        </Button>
      </div>
      <Sheet order={order} />
      {page.active &&
        createPortal(
          <div className="wo-page wo-print-copy">
            <Sheet order={order} />
          </div>,
          document.body,
        )}
    </>
  );
}
