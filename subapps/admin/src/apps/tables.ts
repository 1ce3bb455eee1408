import { actionsFor } from '@orrery/actions';
import { defineTable, say, type Tag } from '@orrery/table-page';
import { path, type Schemas } from '../api.ts';
import { verbs } from './actions.ts';
import { labels, type Release } from './app.ts';

const STATES: Record<Release['state'], Tag> = {
  live: { label: say('Live', '正式'), tone: 'success' },
  canary: { label: say('Canary', '灰度'), tone: 'warning' },
  kept: { label: say('Kept', '已保留') },
  pruned: { label: say('Files pruned', '文件已清理') },
};

function publisherOf({ bundled, publishedBy }: Release) {
  if (bundled) return say('Came with the portal', '随门户提供');
  return publishedBy.startsWith('deploy:') ? say('The deploy token', '发布令牌') : publishedBy;
}

const plain = { pageSize: 10, show: { buttons: false }, url: false } as const;

const isKept = ({ state }: Release) => state === 'kept';

/** The row links hand over to the app's own actions, which know its state. */
export const releasesOf = (app: string, use: (action: 'promote' | 'canary', version: string) => void) =>
  defineTable({
    ...plain,
    title: say('Releases', '版本'),
    source: path`/apps/${app}/releases`,
    rowKey: 'version',
    columns: [
      {
        key: 'version',
        title: labels.version,
        value: ({ version, hosted }) => (hosted ? `${version} · ${hosted.url}` : version),
      },
      { key: 'state', title: say('State', '状态'), tags: ({ state }) => [STATES[state]] },
      { key: 'publishedBy', title: say('Published by', '发布者'), value: publisherOf },
      { key: 'publishedAt', title: say('Published', '发布时间'), type: 'time' },
    ],
    actions: actionsFor<Release>().define({
      promote: [{ customFn: ({ row }) => use('promote', row.version) }],
      canary: [{ customFn: ({ row }) => use('canary', row.version) }],
    }),
    rowLinks: [
      { label: verbs.promote, action: 'promote', permission: 'publish', when: isKept },
      { label: say('Try as canary', '设为灰度'), action: 'canary', permission: 'publish', when: isKept },
    ],
    emptyText: say(
      'Nothing yet. The team runs "orrery publish dist" with the deploy token.',
      '还没有版本。团队可使用发布令牌运行“orrery publish dist”。',
    ),
  });

export const loadErrorsOf = (app: string) =>
  defineTable<Schemas['LoadError']>({
    ...plain,
    title: say('Load errors', '加载错误'),
    source: path`/apps/${app}/load-errors`,
    rowKey: ({ version, username }) => `${version} ${username}`,
    columns: [
      { key: 'username', title: say('User', '用户') },
      { key: 'version', title: labels.version },
      { key: 'page', title: say('Page', '页面'), type: 'code' },
      { key: 'message', title: say('Latest error', '最近的错误') },
      { key: 'count', title: say('Times', '次数'), type: 'number' },
      { key: 'at', title: say('When', '时间'), type: 'time' },
    ],
    emptyText: say('No page has failed in the last 30 days.', '最近 30 天没有页面加载失败。'),
  });
