import { serviceClient } from '@orrery/service-kit';
import type { Use } from '../records/in-use.ts';
import type { AdminSettings } from '../settings.ts';

/** Asks work orders, in its own name: whoever deletes a dictionary may have no right to see processes. */
export async function usesOfDictionary(key: string, settings: AdminSettings): Promise<Use[]> {
  const { ORRERY_WORK_ORDERS_URL: url, ORRERY_WORK_ORDERS_TOKEN: token } = settings;
  if (!url || !token) return [];
  const ask = serviceClient('Work orders', url, token);
  const path = `/api/work-orders/dictionary-uses/${encodeURIComponent(key)}`;
  const { processes, templates } = await ask<{ processes: string[]; templates: string[] }>('GET', path);
  return [
    { en: 'processes', chinese: '流程', keys: processes },
    { en: 'form templates', chinese: '表单模板', keys: templates },
  ];
}
