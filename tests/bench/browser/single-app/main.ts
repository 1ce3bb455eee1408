// The work orders app's to-do view as a page of its own: nothing loaded late, and no shell, menu or qiankun.
import '@orrery/sdk/tokens.css';
import '../../../../subapps/work-orders/src/app/app.css';
import type { Me } from '@orrery/access';
import type { Host } from '@orrery/sdk/contract';
import { defineReactApp } from '@orrery/sdk/react';
import { Providers } from '../../../../subapps/work-orders/src/app/Providers.tsx';
import Todo from '../../../../subapps/work-orders/src/views/todo.tsx';

const nothing = () => {};
const host: Host = {
  app: { name: 'work-orders', module: 'WORK', version: '1.0.0' },
  navigate: nothing,
  closePage: nothing,
  setTitle: nothing,
  setBadge: nothing,
  setNotifications: nothing,
  signInAgain: async () => false,
  report: (_page, outcome) => outcome.status !== 'ready' && reportError(outcome.error),
};

// The view's buttons depend on the user's grants, so it has to ask who they are.
const { user, permissions, resources: modules }: Me = await (await fetch('/api/admin/me')).json();
const resources = modules.find(({ code }) => code === host.app.module)!;
const node = resources.children.find(({ name }) => name === 'todo')!;
const pages = [{ key: 'todo', node, location: '/todo', params: {}, active: true }];

await defineReactApp({ views: { 'views/todo': async () => ({ default: Todo }) }, wrapper: Providers }).mount({
  container: document.body,
  host,
  state: { user, permissions, resources, language: 'en', theme: 'light', pages },
});
