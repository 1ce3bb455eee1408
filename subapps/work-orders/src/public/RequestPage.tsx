import './public.css';
import { notify, upload } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { say } from '@orrery/table-page';
import { defaultValues, LIMITS, type Field, type FileRef } from '@orrery/workflow/form';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useEffect, useMemo, useState } from 'react';
import { api } from '../app/api.ts';
import { repeatKeys } from '../app/repeat-keys.ts';
import { Loaded } from '../app/States.tsx';
import { ProcessHeading } from '../catalogue/ProcessHeading.tsx';
import { FileStoreContext, multipartOf, type FileStore } from '../files/store.ts';
import { FormRenderer } from '../form/FormRenderer.tsx';
import { useForm } from '../form/use-form.ts';
import type { StartForm } from '../start/start.ts';
import { SubmitButtons } from '../start/SubmitButtons.tsx';

/** What every request needs, whatever its process asks. */
const ENVELOPE: Field[] = [
  { key: 'name', type: 'text', label: say('Your name', '你的姓名'), required: true, max: 100, span: 12 },
  { key: 'email', type: 'text', label: say('Your e-mail address', '你的邮箱'), format: 'email', span: 12 },
  { key: 'title', type: 'text', label: say('Subject', '主题'), required: true, max: LIMITS.title },
];

function RequestForm({ process }: { process: StartForm }) {
  const page = usePage();
  const { key, rights, outcomes } = process;
  const { fields } = process.form;
  const envelope = useForm({ fields: ENVELOPE });
  const form = useForm({ fields, rights, before: useMemo(() => defaultValues(fields), [fields]) });
  const [sendOnce] = useState(repeatKeys);
  const [files] = useState<FileStore>({
    save: (file, onProgress) => upload<FileRef>(`/public/forms/${key}/files`, multipartOf(file), { onProgress }),
  });

  const { mutate, isPending, isSuccess, variables } = useMutation({
    mutationFn(outcome: string) {
      const { name, email, title } = envelope.values as { name: string; title: string; email?: string };
      const body = { name, title, email: email?.trim() || undefined, outcome, data: form.changes };
      return sendOnce(body, (headers) =>
        api.post('/api/work-orders/public/forms/{key}/orders', { params: { path: { key } }, body, headers }),
      );
    },
    onSuccess: ({ token }) => page.navigate(`/status/${token}`, { replace: true }),
    onError: (error) => form.showRefusal(error) || envelope.showRefusal(error, '') || notify.error(error),
  });

  return (
    <FileStoreContext value={files}>
      <ProcessHeading process={process} />
      <div className="orrery-card wo-stack">
        <FormRenderer form={envelope} />
        <FormRenderer form={form} />
        <div className="wo-row wo-action-buttons">
          <SubmitButtons
            outcomes={outcomes}
            sending={isPending || isSuccess}
            chosen={variables}
            onSubmit={(outcome) => envelope.validate() && form.validate() && mutate(outcome)}
          />
        </div>
      </div>
    </FileStoreContext>
  );
}

export function RequestPage() {
  const page = usePage();
  const key = page.params.key ?? '';
  const query = useQuery({
    queryKey: ['public-form', key],
    queryFn: ({ signal }) =>
      api.get('/api/work-orders/public/forms/{key}', { params: { path: { key } }, signal }) as Promise<StartForm>,
    staleTime: Infinity,
    gcTime: 0,
  });
  const name = query.data?.name;
  useEffect(() => page.setTitle(name), [page, name]);
  return (
    <div className="wo-page wo-public">
      <Loaded query={query}>{(process) => <RequestForm process={process} />}</Loaded>
    </div>
  );
}
