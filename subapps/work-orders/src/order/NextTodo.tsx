import { usePage } from '@orrery/sdk/react';
import { useQuery } from '@tanstack/react-query';
import { Button } from 'antd';
import { ArrowRight } from 'lucide-react';
import { t } from './messages.ts';
import { todoQuery, type Order } from './order.ts';

/** Once the user has `finished` here, moving on also closes this tab, so a morning's approvals leave no trail of them. */
export function NextTodo({ order, finished }: { order: Order; finished?: boolean }) {
  const page = usePage();
  const { data: ids } = useQuery({ ...todoQuery, enabled: page.active && page.can('WORK:todo') });
  if (!ids) return null;
  const place = ids.indexOf(order.id);
  const next = ids[place + 1] ?? ids.find((id) => id !== order.id);
  if (!next && !finished) return null;
  const to = next ? `/order/${next}` : '/todo';
  return (
    <Button
      type={finished ? 'primary' : 'default'}
      icon={<ArrowRight size={15} />}
      iconPlacement="end"
      onClick={() => (finished ? page.close(to) : page.navigate(to))}
    >
      {t(next ? 'next' : 'backToTodo')}
    </Button>
  );
}
