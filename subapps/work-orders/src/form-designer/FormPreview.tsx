import { defaultValues, type Field, type Rights } from '@orrery/workflow/form';
import { useMemo, type ReactNode } from 'react';
import { FileStoreContext, type FileStore } from '../files/store.ts';
import { FormRenderer } from '../form/FormRenderer.tsx';
import { useForm, type FormState } from '../form/use-form.ts';

/** Files that are picked to try a form out never leave the browser. */
const NOWHERE: FileStore = {
  save: async ({ name, size, type, lastModified }) => ({ id: `${name}-${lastModified}`, name, size, type }),
};

export function useSampleForm(fields: readonly Field[], rights?: Rights): FormState {
  return useForm({ fields, rights, before: useMemo(() => defaultValues(fields), [fields]) });
}

export function SampleForm({ form }: { form: FormState }) {
  return (
    <FileStoreContext value={NOWHERE}>
      <FormRenderer form={form} />
    </FileStoreContext>
  );
}

interface Props {
  fields: readonly Field[];
  rights?: Rights;
  children?(form: FormState): ReactNode;
}

/** A form as orders draw it, with values that go nowhere. */
export function FormPreview({ fields, rights, children }: Props) {
  const form = useSampleForm(fields, rights);
  return (
    <>
      <SampleForm form={form} />
      {children?.(form)}
    </>
  );
}
