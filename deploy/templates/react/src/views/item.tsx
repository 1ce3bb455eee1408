import { TablePage } from '@orrery/table-page/react';
import { items } from '../items/table.ts';

export default function ItemPage() {
  return <TablePage config={items} />;
}
