import { dictionary, localize } from '@orrery/sdk';
import { choicesOf, type Choice, type Field } from '@orrery/workflow/form';
import { useQuery } from '@tanstack/react-query';

export function choiceText({ value, label }: Choice): string {
  return localize(label ?? String(value));
}

/** A field's own options, or those of its dictionary. `retry` is there when the dictionary failed to load. */
export function useChoices(field: Field): { choices: Choice[]; retry?: () => void } {
  const key = field.dictionary ?? '';
  const query = useQuery({ queryKey: ['dictionary', key], queryFn: () => dictionary(key), enabled: key !== '' });
  if (!key) return { choices: choicesOf(field) };
  return { choices: query.data?.items ?? [], retry: query.isLoadingError ? () => void query.refetch() : undefined };
}
