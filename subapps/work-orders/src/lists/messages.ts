import { defineMessages } from '@orrery/sdk';

export const t = defineMessages({
  en: {
    todoEmpty: 'Nothing is waiting for you.',
    createdEmpty: 'You have not started any order yet.',
    relatedEmpty: 'No order has involved you yet.',
    allEmpty: 'There are no orders yet.',
    newOrder: 'New order',
    more: 'More filters',
    fewer: 'Fewer filters',
    views: 'Saved views',
    everything: 'Everything',
    deleteView: 'Delete the view {name}',
    allDone: 'Done: {done} of {all}',
    someDone: 'Done: {done} of {all}. These were left as they are:',
    dismiss: 'Dismiss',
  },
  'zh-CN': {
    todoEmpty: '没有待你处理的工单。',
    createdEmpty: '你还没有发起过工单。',
    relatedEmpty: '还没有与你相关的工单。',
    allEmpty: '还没有工单。',
    newOrder: '发起工单',
    more: '更多筛选',
    fewer: '收起筛选',
    views: '已保存的视图',
    everything: '全部',
    deleteView: '删除视图 {name}',
    allDone: '已处理 {done} 个，共 {all} 个',
    someDone: '已处理 {done} 个，共 {all} 个。以下工单未处理：',
    dismiss: '知道了',
  },
});
