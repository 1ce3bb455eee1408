import { actionsFor } from '@orrery/actions';
import { defineTable } from '@orrery/table-page/vue';
import { api, type Deployment, type Station } from '../api.ts';
import { STATION } from '../stations/options.ts';
import { formatModel, say } from '../words.ts';

type Row = Deployment & { station: Station };

export function deploymentText({ status, message }: Deployment) {
  return {
    ready: say('Verified', '已校验'),
    waiting: say('Waiting for the station', '等待工位下载'),
    rejected: say(`Rejected: ${message}`, `已拒绝：${message}`),
    unmanaged: say('The station manages its own models', '该工位自行管理模型'),
  }[status];
}

/** A run keeps the version that it started with. */
function inUse({ key, station: { run } }: Row): string | undefined {
  return run?.status === 'open' && run.model?.key === key ? `v${run.model.version}` : undefined;
}

const pathOf = ({ row }: { row: Row }) => `/stations/${row.station.key}/models/${row.key}`;

const actions = actionsFor<Row>().define({
  rollBack: [
    {
      actionKey: 'showConfirmModal',
      message: ({ row: { station, key, previousVersion } }) =>
        say(
          `Go back to ${key} v${previousVersion} on ${station.name}, from its next run?`,
          `让 ${station.name} 从下一次运行起回到 ${key} v${previousVersion}？`,
        ),
      confirmText: say('Roll back', '回滚'),
    },
    { actionKey: 'simpleReq', url: (context) => `${pathOf(context)}/rollback` },
    { actionKey: 'initTable' },
  ],
  withdraw: [
    {
      actionKey: 'showConfirmModal',
      message: ({ row }) =>
        say(`Withdraw ${row.key} from ${row.station.name}?`, `从 ${row.station.name} 撤下 ${row.key}？`),
      confirmText: say('Withdraw', '撤下'),
      danger: true,
    },
    { actionKey: 'simpleReq', method: 'DELETE', url: pathOf },
    { actionKey: 'initTable' },
  ],
});

export const deploymentList = defineTable({
  title: say('Deployments', '部署'),
  // It is paged by station, since that is where deployments are kept.
  async source({ query, signal }) {
    const { items, total } = await api.get('/api/hmi/stations', {
      params: { query: { ...query, deployed: 'true' } },
      signal,
    });
    return { items: items.flatMap((station) => station.deployments.map((one) => ({ ...one, station }))), total };
  },
  rowKey: ({ station, key }) => `${station.key}/${key}`,
  actions,
  filters: [{ key: 'q', label: say('Search', '搜索') }],
  columns: [
    { key: 'station.name', title: STATION },
    { key: 'key', title: say('Model', '模型'), value: (row) => formatModel(row) },
    {
      key: 'status',
      title: say('Status', '状态'),
      tags: (row) => [{ label: deploymentText(row), tone: row.status === 'rejected' ? 'danger' : 'neutral' }],
    },
    { key: 'inUse', title: say('The open run uses', '当前运行使用'), value: inUse },
    { key: 'by.name', title: say('By', '操作人'), phone: false },
    { key: 'at', title: say('Deployed', '部署时间'), type: 'time', phone: false },
  ],
  rowLinks: [
    {
      label: say('Roll back', '回滚'),
      action: 'rollBack',
      permission: 'deploy',
      when: (row) => row.previousVersion !== undefined,
    },
    { label: say('Withdraw', '撤下'), action: 'withdraw', permission: 'deploy', kind: 'danger' },
  ],
  emptyText: say('No model is deployed.', '尚未部署任何模型。'),
});
