import { unlessPresent, type DemoContext, type DemoPart } from '../context.ts';
import { ACCOUNT_HOOK } from './hooks.ts';
import { CALENDAR, CATEGORIES, PROCESSES, TEMPLATE } from './processes.ts';
import { stories } from './stories.ts';

const API = '/api/work-orders';

async function load({ admin }: DemoContext): Promise<void> {
  for (const category of CATEGORIES) await unlessPresent(admin.post(`${API}/categories`, category));
  await unlessPresent(admin.post(`${API}/calendars`, CALENDAR));
  await unlessPresent(admin.post(`${API}/templates`, TEMPLATE));
  await unlessPresent(admin.post(`${API}/hooks`, ACCOUNT_HOOK));

  const { items: published } = await admin.get<{ items: { key: string }[] }>(`${API}/process-names`);
  for (const process of PROCESSES) {
    if (!published.some(({ key }) => key === process.key)) await admin.post(`${API}/processes`, process);
  }
  await unlessPresent(admin.post(`${API}/demo/orders`, { orders: stories(Date.now()) }));
}

export const workOrders: DemoPart = { name: 'work orders', load };
