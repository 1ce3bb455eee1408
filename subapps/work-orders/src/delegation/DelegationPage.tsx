import { localize } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { defineTable, say, TablePage } from '@orrery/table-page/react';
import { useQuery } from '@tanstack/react-query';
import { processNamesQuery } from '../lists/options.ts';
import { Listed, Person } from '../people/Names.tsx';
import { actions, labels, type Delegation } from './actions.ts';

const EXPLANATION = say(
  'While you are away, a colleague can take your tasks, those already open included. You keep them too, and the history shows who acted for whom.',
  '你不在时，同事可以代你处理任务，包括已有的待办。你自己仍可处理，处理记录会注明由谁代办。',
);

const delegations = defineTable({
  title: say('Delegations', '委托'),
  source: '/delegations',
  rowKey: 'id',
  actions,
  columns: [
    { key: 'from', title: labels.from },
    { key: 'to', title: labels.to },
    { key: 'startsAt', title: say('From', '开始'), type: 'time' },
    { key: 'endsAt', title: say('Until', '结束'), type: 'time' },
    { key: 'processes', title: labels.processes },
    {
      key: 'active',
      title: say('Status', '状态'),
      tags: ({ active }) => [
        active ? { label: say('In force', '生效中'), tone: 'success' } : { label: say('Planned', '未开始') },
      ],
    },
  ],
  buttons: [
    { label: labels.handOver, action: 'handOver', permission: 'handOver' },
    { label: labels.delegate, action: 'delegate', permission: ['create', 'others'], kind: 'primary' },
  ],
  rowLinks: [{ label: labels.end, action: 'end', permission: ['delete', 'others'], kind: 'danger' }],
  emptyText: say('Nobody stands in for you, and you stand in for nobody.', '暂无委托。'),
});

function ProcessNames({ keys }: { keys: string[] }) {
  const { data: names = [] } = useQuery(processNamesQuery);
  return (
    <Listed most={3}>{keys.map((key) => localize(names.find(({ value }) => value === key)?.label ?? key))}</Listed>
  );
}

const cells = {
  from: ({ from }: Delegation) => <Person username={from} />,
  to: ({ to }: Delegation) => <Person username={to} />,
  processes: ({ processes }: Delegation) =>
    processes ? <ProcessNames keys={processes} /> : localize(labels.allProcesses),
};

export function DelegationPage() {
  return (
    <div className="wo-page">
      <div>
        <h1>{localize(usePage().node.title)}</h1>
        <p className="wo-muted">{localize(EXPLANATION)}</p>
      </div>
      <TablePage config={delegations} cells={cells} />
    </div>
  );
}
