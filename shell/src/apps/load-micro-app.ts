// A dynamic import of qiankun itself would keep all of its exports in the bundle.
export { loadMicroApp } from 'qiankun';
