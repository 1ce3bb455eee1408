import { OrderList } from '../lists/OrderList.tsx';

export default function Related() {
  return <OrderList view="related" />;
}
