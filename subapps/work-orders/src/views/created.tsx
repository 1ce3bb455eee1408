import { OrderList } from '../lists/OrderList.tsx';

export default function Created() {
  return <OrderList view="created" />;
}
