export * from './list/config.ts';
export { Table, type TableEnvironment, type TableState } from './list/table.ts';
export type { TableQuery } from './list/query.ts';
export { mentions } from './options.ts';
export type { TableHandle } from './list/page.ts';
export { say } from './words.ts';
