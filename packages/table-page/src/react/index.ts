export * from '../index.ts';
export { TablePage, type TablePageProps } from './TablePage.tsx';
export { useActions } from './use-actions.tsx';
export { OptionSelect } from './OptionSelect.tsx';
