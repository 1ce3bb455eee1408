export * from '../index.ts';
export { default as TablePage } from './TablePage.vue';
export { useActions } from './use-actions.ts';
