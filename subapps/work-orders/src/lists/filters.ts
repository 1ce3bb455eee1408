import { say, type Filter } from '@orrery/table-page';
import { optionsOf, PRIORITY_TAGS, STATUS_TAGS } from '../order/tags.ts';
import { people } from '../people/directory.ts';
import { handlers, processes } from './options.ts';
import type { View } from './rows.ts';

const FILTERS: Filter[] = [
  { key: 'q', label: say('Search', '搜索'), placeholder: say('Title or number', '标题或编号') },
  { key: 'process', label: say('Process', '流程'), type: 'select', options: processes },
  { key: 'status', label: say('Status', '状态'), type: 'select', options: optionsOf(STATUS_TAGS) },
  {
    key: 'overdue',
    label: say('Deadline', '时限'),
    type: 'select',
    options: [
      { value: 'true', label: say('Overdue', '已超时') },
      { value: 'false', label: say('Not overdue', '未超时') },
    ],
  },
  {
    key: 'priority',
    label: say('Priority', '优先级'),
    type: 'select',
    options: optionsOf(PRIORITY_TAGS),
    multiple: true,
  },
  { key: 'creator', label: say('Creator', '发起人'), type: 'select', options: people },
  { key: 'handler', label: say('Handler', '处理人'), type: 'select', options: handlers },
  { key: 'created', label: say('Created', '创建时间'), type: 'dateRange' },
  { key: 'closed', label: say('Closed', '结束时间'), type: 'dateRange' },

  {
    key: 'deadline',
    label: say('Decided in time', '是否按时'),
    type: 'select',
    options: [
      { value: 'met', label: say('Deadline met', '按时完成') },
      { value: 'missed', label: say('Deadline missed', '超时完成') },
    ],
  },
  { key: 'decided', label: say('Decided', '处理时间'), type: 'dateRange' },
];

/** Only the dashboard sets it, and sends the step's name along with its id. */
function passedFilter({ passed = '', stepName = passed }: Readonly<Record<string, string>>): Filter {
  const label = say(`Step: ${stepName}`, `步骤：${stepName}`);
  return { key: 'passed', label: say('Step', '步骤'), type: 'select', options: [{ value: passed, label }] };
}

const EVERYONES = {
  first: ['q', 'process', 'status'],
  more: ['overdue', 'priority', 'creator', 'handler', 'created', 'closed'],
};

const OFFERED: Record<View, { first: string[]; more: string[] }> = {
  todo: { first: ['q', 'process', 'overdue'], more: ['priority', 'creator', 'created'] },
  created: { ...EVERYONES, more: EVERYONES.more.filter((key) => key !== 'creator') },
  related: EVERYONES,
  all: EVERYONES,
};

/** A filter that the address sets always shows, so that a saved view or a dashboard's link never filters unseen. */
export function filtersOf(view: View, unfolded: boolean, address: Readonly<Record<string, string>>): Filter[] {
  const { first, more } = OFFERED[view];
  return [...FILTERS, passedFilter(address)].filter(
    ({ key }) => first.includes(key) || (unfolded && more.includes(key)) || key in address,
  );
}
