import { usePage } from '@orrery/sdk/react';
import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import { useId } from 'react';
import { Empty, Loaded } from '../app/States.tsx';
import { draftStore } from '../drafts/store.ts';
import { words } from '../editing/words.ts';
import { Designer } from './Designer.tsx';

export function DesignerPage() {
  const { key = '' } = usePage().params;
  // Read once for each visit. From then on, the draft's keeper looks for changes.
  const opened = useQuery({
    queryKey: ['designer', key, useId()],
    queryFn: async () => (await draftStore.read(key)) ?? null,
    staleTime: Infinity,
    gcTime: 0,
  });
  return (
    <Loaded query={opened}>
      {(stored) =>
        stored ? (
          <Designer stored={stored} />
        ) : (
          <Empty icon={SearchX} role="alert" text={words(`There is no process "${key}".`, `流程“${key}”不存在。`)} />
        )
      }
    </Loaded>
  );
}
