import type { Text } from '@orrery/actions';

/** Text in both of the portal's languages. It follows the user's choice wherever a list or an action shows it. */
export const say = (en: string, chinese: string): Text => ({ en, 'zh-CN': chinese });

/** Everything that lists and dialogs say of their own. */
export const words = {
  actions: say('Actions', '操作'),
  cancel: say('Cancel', '取消'),
  clearFilters: say('Clear filters', '清除筛选'),
  clearSelection: say('Clear selection', '取消选择'),
  collapse: (name: string) => say(`Collapse ${name}`, `收起 ${name}`),
  collapseAll: say('Collapse all', '全部收起'),
  confirm: say('Confirm', '确定'),
  confirmTitle: say('Are you sure?', '请确认'),
  dialogFailed: say(
    'The dialog could not be loaded. Check your connection and reload the page.',
    '对话框加载失败，请检查网络后刷新页面。',
  ),
  empty: say('Nothing here yet.', '暂无数据。'),
  expand: (name: string) => say(`Expand ${name}`, `展开 ${name}`),
  expandAll: say('Expand all', '全部展开'),
  export: say('Export', '导出'),
  failed: say('The list could not be loaded.', '列表加载失败。'),
  filters: say('Filters', '筛选'),
  from: (name: string) => say(`${name}: from`, `${name}：开始日期`),
  loading: say('Loading…', '加载中…'),
  moreOptions: say('Type to find more.', '输入以查找更多。'),
  nextPage: say('Next page', '下一页'),
  noMatches: say('Nothing matches these filters.', '没有符合筛选条件的结果。'),
  noOptions: say('No matches', '无匹配项'),
  notSaved: say('This was not saved.', '未能保存。'),
  optionsFailed: say('The choices could not be loaded.', '选项加载失败。'),
  page: (page: number) => say(`Page ${page}`, `第 ${page} 页`),
  pages: say('Pages', '分页'),
  pageSize: say('Rows per page', '每页行数'),
  perPage: (size: number) => say(`${size} per page`, `${size} 条/页`),
  previousPage: say('Previous page', '上一页'),
  range: (first: string, last: string, total: string) =>
    say(`${first}–${last} of ${total}`, `第 ${first}–${last} 条，共 ${total} 条`),
  refresh: say('Refresh', '刷新'),
  retry: say('Retry', '重试'),
  save: say('Save', '保存'),
  select: (name: string) => say(`Select ${name}`, `选择 ${name}`),
  selectAll: say('Select all rows on this page', '选择本页所有行'),
  selected: (count: number) => say(`${count} selected`, `已选 ${count} 项`),
  to: (name: string) => say(`${name}: to`, `${name}：结束日期`),
};
