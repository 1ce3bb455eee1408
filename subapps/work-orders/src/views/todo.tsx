import { OrderList } from '../lists/OrderList.tsx';

export default function Todo() {
  return <OrderList view="todo" />;
}
