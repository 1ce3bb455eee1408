import { queryOptions } from '@tanstack/react-query';
import { api, type Answer } from '../app/api.ts';

export type Catalogue = Answer<'/api/work-orders/catalogue'>;
export type Offer = Catalogue['items'][number];

export const catalogueQuery = queryOptions({
  queryKey: ['catalogue'],
  queryFn: ({ signal }) => api.get('/api/work-orders/catalogue', { signal }),
});
