import type { Text } from '@orrery/actions';
import { localize } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import type { Schemas } from '../api.ts';

export type App = Schemas['App'];
export type Release = Schemas['Release'];
export type TokenKind = keyof App['tokens'];

export const labels = {
  address: say('Address', '地址'),
  canary: say('Canary', '灰度版本'),
  live: say('Live', '正式版本'),
  module: say('Module', '模块'),
  service: say('Service', '服务'),
  serviceUrl: say('Service address', '服务地址'),
  version: say('Version', '版本'),
};

export const TOKENS: Record<TokenKind, Text> = {
  deploy: say('Deploy token', '发布令牌'),
  service: say('Service token', '服务令牌'),
};

export const HOSTED_KINDS = {
  qiankun: say('An existing qiankun app', '已有的 qiankun 应用'),
  iframe: say('A page in a frame', '内嵌页面（iframe）'),
};

/** Text for a template, in the user's language. */
export const tell = (en: string, chinese: string) => localize(say(en, chinese));

export function audienceOf({ percent, roles }: NonNullable<App['canary']>): string {
  const parts = [
    percent > 0 && tell(`${percent}% of users`, `${percent}% 的用户`),
    roles.length > 0 && tell(`${roles.length > 1 ? 'roles' : 'role'} ${roles.join(', ')}`, `角色 ${roles.join('、')}`),
  ];
  return parts.filter(Boolean).join(tell(' and ', '及')) || tell('nobody yet', '暂无用户');
}
