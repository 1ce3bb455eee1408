// eslint-disable-next-line no-undef -- webpack's own variable
if (window.__POWERED_BY_QIANKUN__) __webpack_public_path__ = window.__INJECTED_PUBLIC_PATH_BY_QIANKUN__;

window.billingGlobal = 'set by the app';
