import { OrderList } from '../lists/OrderList.tsx';

export default function All() {
  return <OrderList view="all" />;
}
