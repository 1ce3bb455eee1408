// The same with react-router, which takes the real window from the document and so steps around qiankun's sandbox.
import './public-path.js';
import { createElement as h, lazy } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter, Link, Navigate, useRoutes } from 'react-router-dom';

const Archive = lazy(() => import('./archive.js').then(({ title }) => ({ default: () => h('h1', null, title) })));
const link = (to, text) => h('p', null, h(Link, { to }, text));

function Billing() {
  const view = useRoutes([
    { path: '/', element: h('h1', null, 'Overview') },
    { path: '/invoices/7', element: h('h1', null, 'Invoice 7') },
    { path: '/archive', element: h(Archive) },
    { path: '*', element: h(Navigate, { to: '/', replace: true }) },
  ]);
  return h('div', null, view, link('/invoices/7', 'Open invoice'), link('/archive', 'Open archive'));
}

let root;

export async function bootstrap() {}

export async function mount({ container }) {
  root = createRoot(container.querySelector('#app'));
  root.render(h(BrowserRouter, { basename: '/billing-react' }, h(Billing)));
}

export async function unmount() {
  root.unmount();
}
