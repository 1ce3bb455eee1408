import { titleIn, type Title } from '@orrery/access';
import { say } from '@orrery/service-kit';
import type { NotificationEffect, Status } from '@orrery/workflow';

export interface News extends Pick<NotificationEffect, 'event' | 'status'> {
  /** The name of whoever caused it. */
  actor: string;
  step: Title;
}

const ENDINGS: Record<Status, Title> = {
  open: say('The order is open', '工单处理中'),
  completed: say('The order was completed', '工单已完成'),
  rejected: say('The order was rejected', '工单已被拒绝'),
  withdrawn: say('The order was withdrawn', '工单已撤回'),
  terminated: say('The order was terminated', '工单已终止'),
};

/** What happened, in one line. A group hears who is meant, as `handlers`; a person is spoken to. */
export function headline({ event, status = 'open', actor, step }: News, handlers?: string): Title {
  const [en, zh] = [titleIn(step, 'en'), titleIn(step, 'zh-CN')];
  const [you, nin] = handlers ? [handlers, ` ${handlers} `] : ['you', '您'];
  switch (event) {
    case 'assigned':
      return say(`“${en}” is waiting for ${you}`, `“${zh}”等待${nin}处理`);
    case 'copied':
      return say(`Copied to ${you}`, `已抄送给${nin}`);
    case 'commented':
      return say(`${actor} commented`, `${actor} 发表了评论`);
    case 'urged':
      return say(`${actor} urged ${you} to act`, `${actor} 催促${nin}尽快处理`);
    case 'reminded':
      return say(`“${en}” is due soon`, `“${zh}”即将到期`);
    case 'overdue':
      return say(`“${en}” is overdue`, `“${zh}”已超时`);
    case 'cancelled':
      return say(`The task for ${you} was cancelled`, `分配给${nin}的任务已取消`);
    case 'ended':
      return ENDINGS[status];
  }
}

export const RECEIVED = say('We have received your request', '我们已收到您的请求');
export const REPLY_HINT = say('Reply to this message to add a comment.', '直接回复本邮件即可添加评论。');
export const TEST_MESSAGE = say('Orrery: this is a test message.', 'Orrery：这是一条测试消息。');
