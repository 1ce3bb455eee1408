export * from './form/schema.ts';
export * from './form/types.ts';
export * from './limits.ts';
export * from './process/schema.ts';
export * from './process/types.ts';
