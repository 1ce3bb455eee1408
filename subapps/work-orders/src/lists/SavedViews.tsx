import { notify } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { queryOptions, useQuery } from '@tanstack/react-query';
import { X } from 'lucide-react';
import { api } from '../app/api.ts';
import { queryClient } from '../app/queries.ts';
import { t } from './messages.ts';
import type { View } from './rows.ts';

const savedViewsQuery = (view: View) =>
  queryOptions({
    queryKey: ['saved-views', view],
    queryFn: async () => (await api.get('/api/work-orders/saved-views', { params: { query: { view } } })).items,
  });

/** The part of a list's address that a view keeps, in one spelling. */
export function viewIn(address: string): string {
  const { searchParams } = new URL(address, location.origin);
  searchParams.delete('page');
  searchParams.delete('cursor');
  if (!searchParams.has('passed')) searchParams.delete('stepName');
  searchParams.sort();
  return searchParams.toString();
}

export async function saveView(view: View, name: string, address: string): Promise<void> {
  await api.post('/api/work-orders/saved-views', { body: { view, name, query: viewIn(address) } });
  await queryClient().invalidateQueries(savedViewsQuery(view));
}

export function SavedViews({ view }: { view: View }) {
  const page = usePage();
  const { data: saved = [], refetch } = useQuery(savedViewsQuery(view));
  if (saved.length === 0) return null;

  const remove = (id: string) =>
    api
      .delete('/api/work-orders/saved-views/{id}', { params: { path: { id } } })
      .catch(notify.error)
      .then(() => refetch());
  const current = viewIn(page.location);
  return (
    <div className="wo-row wo-views" role="group" aria-label={t('views')}>
      {[{ id: '', name: t('everything'), query: '' }, ...saved].map(({ id, name, query }) => (
        <span key={id}>
          <button
            type="button"
            aria-pressed={query === current}
            onClick={() => page.navigate(`${page.path}${query && '?'}${query}`, { replace: true })}
          >
            {name}
          </button>
          {id && query === current && page.can('saveView') && (
            <button
              type="button"
              aria-label={t('deleteView', { name })}
              title={t('deleteView', { name })}
              onClick={() => remove(id)}
            >
              <X size={14} />
            </button>
          )}
        </span>
      ))}
    </div>
  );
}
