import { startBackend, type Api } from '@orrery/test-kit';
import type { Process } from '@orrery/workflow';
import { afterAll, beforeAll } from 'vitest';
import type { OrderView } from './orders/schemas.ts';

export { draw, otherwise, over, to } from '@orrery/workflow/fixtures';

export const API = '/api/work-orders';

const PEOPLE = {
  cleo: { department: 'sales' },
  lena: { department: 'sales' },
  ada: { department: 'sales' },
  bob: { department: 'ops' },
  fay: { department: 'ops', roles: ['finance'] },
  fin: { department: 'ops', roles: ['finance'] },
};

async function open(settings: Record<string, string>) {
  const backend = await startBackend();
  const { admin } = backend;
  const service = await backend.start('work-orders', settings);
  await admin.createRole([], 'finance');
  await admin.post('/api/admin/departments', { key: 'company', name: 'Company' });
  for (const key of ['sales', 'ops']) await admin.post('/api/admin/departments', { key, name: key, parent: 'company' });
  const hire = (username: string, { roles = [], ...rest }: Parameters<Api['createUser']>[0] = {}) =>
    admin.createUser({ username, roles: ['employee', ...roles], ...rest });
  const people = await Promise.all(
    Object.entries(PEOPLE).map(async ([name, about]) => [name, await hire(name, about)]),
  );
  await admin.patch('/api/admin/departments/sales', { leader: 'lena' });
  const staff = Object.fromEntries(people) as Record<keyof typeof PEOPLE, Api>;

  let published = 0;
  /** Publishes under a key of its own, unless given one. */
  async function publish(process: Process, key = `process-${(published += 1)}`) {
    await admin.post(`${API}/processes`, { ...process, key });
    return key;
  }
  const start = (process: string, data = {}, more = {}, creator = staff.cleo) =>
    creator.post<OrderView>(`${API}/orders`, { process, title: 'A request', data, ...more });

  return { ...staff, backend, service, admin, hire, publish, start };
}

/** A real ADMIN and a real work orders service, with a few people, for the tests of one file. */
export function useOffice(settings: Record<string, string> = {}) {
  const office = {} as Awaited<ReturnType<typeof open>>;
  beforeAll(async () => void Object.assign(office, await open(settings)), 180_000);
  afterAll(() => office.backend?.stop());
  return office;
}

type Ref = { id: string };

export const read = (who: Api, { id }: Ref) => who.get<OrderView>(`${API}/orders/${id}?definition=true`);

export const attempt = (who: Api, { id }: Ref, action: string, more = {}, headers = {}) =>
  who.send<OrderView & Record<string, unknown>>('POST', `${API}/orders/${id}/actions`, { action, ...more }, headers);

export const act = (who: Api, { id }: Ref, action: string, more = {}) =>
  who.post<OrderView>(`${API}/orders/${id}/actions`, { action, ...more });

export const list = (who: Api, query: string) =>
  who.get<{ items: OrderView[]; total: number; totalCapped: boolean; nextCursor?: string }>(`${API}/orders?${query}`);

export const idsIn = async (who: Api, query: string) => (await list(who, query)).items.map(({ id }) => id);
