import type { Api } from '@orrery/test-kit';
import { range } from '../figures.ts';

export const PAGE_SIZE = 20;

/** Gives someone a full page of to-dos. */
export async function fillToDoList(admin: Api, username: string): Promise<void> {
  await admin.post('/api/work-orders/processes', {
    format: 1,
    key: 'review',
    name: 'Review',
    form: { fields: [] },
    nodes: [
      { id: 'start', type: 'start' },
      { id: 'check', type: 'task', name: 'Check', assign: [{ user: username }] },
      { id: 'end', type: 'end' },
    ],
    edges: [
      { from: 'start', to: 'check' },
      { from: 'check', to: 'end' },
    ],
  });
  for (const at of range(PAGE_SIZE)) {
    await admin.post('/api/work-orders/orders', { process: 'review', title: `Review ${at + 1}`, data: {} });
  }
}
