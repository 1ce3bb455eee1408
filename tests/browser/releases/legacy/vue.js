// An app as qiankun's own guide has it written, with nothing of Orrery in it.
import './public-path.js';
import { createApp, h } from 'vue';
import { createRouter, createWebHistory, RouterLink, RouterView } from 'vue-router';

const titled = (title) => ({ render: () => h('h1', title) });
const link = (to, text) =>
  h(
    'p',
    h(RouterLink, { to }, () => text),
  );

let app;

export async function bootstrap() {}

export async function mount({ container }) {
  const router = createRouter({
    history: createWebHistory('/billing-vue'),
    routes: [
      { path: '/', component: titled('Overview') },
      { path: '/invoices/7', component: titled('Invoice 7') },
      { path: '/archive', component: async () => titled((await import('./archive.js')).title) },
      { path: '/:unknown(.*)', redirect: '/' },
    ],
  });
  app = createApp({
    render: () => [h(RouterView), link('/invoices/7', 'Open invoice'), link('/archive', 'Open archive')],
  });
  app.use(router).mount(container.querySelector('#app'));
}

export async function unmount() {
  const { history } = app.config.globalProperties.$router.options;
  app.unmount();
  history.destroy();
}
