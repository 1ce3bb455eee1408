import { usePage } from '@orrery/sdk/react';
import type { Field, Form } from '@orrery/workflow/form';
import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { recordsQuery, type NamedRecord } from '../editing/references.ts';

/** The fields that publication would copy in from these templates. */
export function useBorrowedFields(keys: readonly string[] | undefined): Field[] {
  const { active } = usePage();
  const { data } = useQuery({ ...recordsQuery<NamedRecord & { form: Form }>('/templates'), enabled: active && !!keys });
  return useMemo(
    () => (keys ?? []).flatMap((key) => data?.find((template) => template.key === key)?.form.fields ?? []),
    [keys, data],
  );
}
