import type { Form } from '@orrery/workflow/form';
import { queryOptions } from '@tanstack/react-query';
import { api, type Answer, type Body } from '../app/api.ts';
import type { Drawing } from '../diagram/layout.ts';
import { stepName } from '../diagram/wording.ts';

type OrderAnswer = Answer<'/api/work-orders/orders/{id}'>;

export type Order = Omit<OrderAnswer, 'definition'> & { form: Form; diagram: Drawing };
export type Entry = Order['history'][number];
export type ActionBody = Body<'/api/work-orders/orders/{id}/actions'>;

const WHOLE = { definition: 'true' };

function withDefinition({ definition, ...order }: OrderAnswer): Order {
  const { form, ...diagram } = definition as Drawing & { form: Form };
  return { ...order, form, diagram };
}

export const orderQuery = (id: string) =>
  queryOptions({
    queryKey: ['order', id],
    queryFn: ({ signal }) =>
      api.get('/api/work-orders/orders/{id}', { params: { path: { id }, query: WHOLE }, signal }).then(withDefinition),
  });

export function act(id: string, body: ActionBody, headers: Record<string, string>): Promise<Order> {
  return api
    .post('/api/work-orders/orders/{id}/actions', { params: { path: { id }, query: WHOLE }, body, headers })
    .then(withDefinition);
}

/** The ids on the first page of the user's to-do list. */
export const todoQuery = queryOptions({
  queryKey: ['todo'],
  async queryFn({ signal }) {
    const { items } = await api.get('/api/work-orders/orders', { params: { query: { view: 'todo' } }, signal });
    return items.map(({ id }) => id);
  },
});

export function nameOfStep({ diagram }: Order, id: string): string {
  return stepName(diagram.nodes.find((node) => node.id === id) ?? { id, type: 'task' });
}
