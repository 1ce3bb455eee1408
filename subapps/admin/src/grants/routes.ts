import type { Option } from '@orrery/actions';
import { say } from '@orrery/table-page';
import { api, type AnswerOf } from '../api.ts';

export type ApiRoute = AnswerOf<'/api/admin/access/routes'>['items'][number];

export const singleRoutes = {
  label: say('Single API routes', '单个接口'),
  help: say('Each opens that route alone, with no page.', '仅开放所选接口，不包含页面。'),
};

export async function loadRoutes(signal?: AbortSignal): Promise<ApiRoute[]> {
  return (await api.get('/api/admin/access/routes', { signal })).items;
}

/** The routes that need a grant. */
export async function routeOptions(): Promise<Option[]> {
  return (await loadRoutes())
    .filter(({ permission }) => !permission.some((word) => word === 'public' || word === 'signed-in'))
    .map(({ route, summary }) => ({ value: route, label: route, hint: summary }));
}
