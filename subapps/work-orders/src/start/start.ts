import type { Form, Values } from '@orrery/workflow/form';
import { queryOptions } from '@tanstack/react-query';
import { api, type Answer, type Body } from '../app/api.ts';

export type StartForm = Omit<Answer<'/api/work-orders/catalogue/{key}'>, 'form'> & { form: Form };
export type PreviewStep = Answer<'/api/work-orders/catalogue/{key}/preview', 'post'>['steps'][number];

/** Fetched once for each tab, so that the form does not change while it is being filled in. */
export const startFormQuery = (key: string) =>
  queryOptions({
    queryKey: ['start-form', key],
    queryFn: ({ signal }) =>
      api.get('/api/work-orders/catalogue/{key}', { params: { path: { key } }, signal }) as Promise<StartForm>,
    staleTime: Infinity,
    gcTime: 0,
  });

export async function preview(key: string, data: Values, signal: AbortSignal): Promise<PreviewStep[]> {
  return (
    await api.post('/api/work-orders/catalogue/{key}/preview', { params: { path: { key } }, body: { data }, signal })
  ).steps;
}

export function submitOrder(body: Body<'/api/work-orders/orders'>, headers: Record<string, string>) {
  return api.post('/api/work-orders/orders', { body, headers });
}
