export * from './define.ts';
export * from './fields.ts';
export * from './runner.ts';
export type * from './built-ins.ts';
export type * from './host.ts';
export type * from './steps.ts';
export { Cancelled, refusalOf } from './refusal.ts';
