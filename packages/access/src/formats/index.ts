export * from './resource-file.ts';
export * from './code-constants.ts';
