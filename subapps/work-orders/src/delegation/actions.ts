import { actionsFor, type Field, type StepContext } from '@orrery/actions';
import { localize, notify, portal } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import { LIMITS } from '@orrery/workflow/form';
import { api, type Answer, type Body } from '../app/api.ts';
import { localDay } from '../form/local-time.ts';
import { processes } from '../lists/options.ts';
import { nameOfPerson, people, peopleAndLeavers } from '../people/directory.ts';

export type Delegation = Answer<'/api/work-orders/delegations', 'post'>;
type Handover = Body<'/api/work-orders/handovers'>;

export const labels = {
  delegate: say('Delegate', '新增委托'),
  handOver: say('Hand over tasks', '交接任务'),
  end: say('End', '结束'),
  from: say('Who is away', '委托人'),
  to: say('Who stands in', '代理人'),
  processes: say('Processes', '流程'),
  allProcesses: say('All processes', '全部流程'),
};

const today = () => localDay(new Date());

const delegationFields: Field[] = [
  {
    key: 'from',
    label: labels.from,
    type: 'select',
    options: people,
    required: true,
    when: () => portal.can('delegation-others'),
  },
  { key: 'to', label: labels.to, type: 'select', options: people, required: true },
  { key: 'startsAt', label: say('First day', '开始日期'), type: 'date', required: true, half: true },
  {
    key: 'endsAt',
    label: say('Last day', '结束日期'),
    type: 'date',
    required: true,
    half: true,
    check: (last, { startsAt }) =>
      String(last) < String(startsAt ?? '') ? say('This is before the first day.', '不能早于开始日期。') : undefined,
  },
  {
    key: 'processes',
    label: labels.processes,
    type: 'select',
    options: processes,
    multiple: true,
    placeholder: labels.allProcesses,
  },
];

const handoverFields: Field[] = [
  {
    key: 'from',
    label: say('Whose tasks', '交出人'),
    type: 'select',
    options: peopleAndLeavers,
    required: true,
    help: say('For an account that is disabled, type its whole username.', '已停用的账号请输入完整用户名。'),
  },
  { key: 'to', label: say('Who takes them', '接收人'), type: 'select', options: people, required: true },
  { key: 'comment', label: say('Note', '留言'), type: 'textarea', maxLength: LIMITS.comment },
];

/** Both days count whole, in the user's own time zone. */
function wholeDays({ params: { data } }: StepContext<Delegation, { data: { startsAt: string; endsAt: string } }>) {
  const [startsAt, endsAt] = [`${data.startsAt}T00:00:00`, `${data.endsAt}T23:59:59.999`].map((time) =>
    new Date(time).toISOString(),
  );
  return { data: { ...data, startsAt, endsAt } };
}

async function handOverAll({ params: { data: body }, signal }: StepContext<Delegation, { data: Handover }>) {
  let count = 0;
  for (let more = true; more;) {
    const answer = await api.post('/api/work-orders/handovers', { body, signal });
    count += answer.orders;
    more = answer.more;
  }
  notify.success(localize(say(`Orders handed over: ${count}`, `已交接 ${count} 个工单`)));
}

export const actions = actionsFor<Delegation>()
  .withSteps({ wholeDays, handOverAll })
  .define({
    delegate: [
      {
        actionKey: 'showFormModal',
        title: labels.delegate,
        fields: delegationFields,
        data: () => ({ from: portal.user?.username, startsAt: today() }),
      },
      { actionKey: 'wholeDays', from: 'showFormModal' },
      {
        actionKey: 'simpleReq',
        url: '/delegations',
        from: 'wholeDays',
        successMessage: say('Delegation saved', '委托已保存'),
      },
      { actionKey: 'initTable' },
    ],
    end: [
      {
        actionKey: 'showConfirmModal',
        title: say('End this delegation?', '结束该委托？'),
        async message({ row }) {
          const [from, to] = await Promise.all([row.from, row.to].map(nameOfPerson));
          return say(`${to} will no longer act for ${from}.`, `${to} 将不再代 ${from} 处理任务。`);
        },
        confirmText: labels.end,
      },
      { actionKey: 'simpleReq', method: 'DELETE', url: ({ row }) => `/delegations/${row.id}` },
      { actionKey: 'initTable' },
    ],
    handOver: [
      {
        actionKey: 'showFormModal',
        title: labels.handOver,
        description: say(
          "For someone who leaves or changes jobs: every task that is theirs by name moves to another person, for good. Their roles' tasks stay with those roles.",
          '用于离职或调岗：指名给此人的全部任务将永久转给另一人。分配给角色的任务仍归该角色。',
        ),
        fields: handoverFields,
        submitText: say('Hand over', '交接'),
      },
      { actionKey: 'handOverAll', from: 'showFormModal' },
    ],
  });
