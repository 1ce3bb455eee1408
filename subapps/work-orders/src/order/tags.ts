import { say, type Tag } from '@orrery/table-page';
import type { Priority, Status } from '@orrery/workflow';

export const STATUS_TAGS: Record<Status, Tag> = {
  open: { label: say('In progress', '进行中'), tone: 'info' },
  completed: { label: say('Completed', '已完成'), tone: 'success' },
  rejected: { label: say('Rejected', '已拒绝'), tone: 'danger' },
  withdrawn: { label: say('Withdrawn', '已撤回'), tone: 'neutral' },
  terminated: { label: say('Terminated', '已终止'), tone: 'warning' },
};

export const PRIORITY_TAGS: Record<Priority, Tag> = {
  normal: { label: say('Normal', '普通'), tone: 'neutral' },
  high: { label: say('High', '重要'), tone: 'warning' },
  urgent: { label: say('Urgent', '紧急'), tone: 'danger' },
};

export const OVERDUE_TAG: Tag = { label: say('Overdue', '已超时'), tone: 'danger' };

export function optionsOf(tags: Record<string, Tag>) {
  return Object.entries(tags).map(([value, { label }]) => ({ value, label }));
}
