import { localize } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { defineTable, say, TablePage, type Tag } from '@orrery/table-page/react';
import { Modal } from 'antd';
import { useState } from 'react';
import type { Answer } from '../app/api.ts';
import { words } from '../editing/words.ts';
import { recordPath } from '../library/records.ts';
import { channelTable, type Channel } from './channel-table.ts';

type Delivery = Answer<'/api/work-orders/channels/{key}/deliveries'>['items'][number];

const STATUSES: Record<Delivery['status'], Tag> = {
  sent: { label: say('Sent', '已发送'), tone: 'success' },
  waiting: { label: say('Waiting', '待发送'), tone: 'warning' },
  failed: { label: say('Failed', '失败'), tone: 'danger' },
};

function deliveryTable(channel: string) {
  return defineTable<Delivery>({
    title: say('Messages', '发送记录'),
    source: `${recordPath('/channels', channel)}/deliveries`,
    rowKey: 'id',
    url: false,
    columns: [
      { key: 'at', title: say('Time', '时间'), type: 'time' },
      { key: 'status', title: say('Status', '状态'), tags: ({ status }) => [STATUSES[status]] },
      { key: 'attempts', title: say('Attempts', '尝试次数'), type: 'number' },
      { key: 'error', title: say('Last error', '最近的错误') },
    ],
    emptyText: say('No order has sent a message here in the last 30 days.', '最近 30 天内没有工单向此渠道发送消息。'),
  });
}

export function ChannelsPage() {
  const { active } = usePage();
  const [shown, setShown] = useState<Channel>();
  const name = localize(shown?.name ?? '');
  return (
    <>
      <TablePage config={channelTable} steps={{ showDeliveries: ({ row }: { row: Channel }) => setShown(row) }} />
      {shown && (
        <Modal
          open={active}
          width={760}
          getContainer={false}
          footer={null}
          title={words(`Messages to ${name}`, `“${name}”的发送记录`)}
          onCancel={() => setShown(undefined)}
        >
          <TablePage config={deliveryTable(shown.key)} />
        </Modal>
      )}
    </>
  );
}
