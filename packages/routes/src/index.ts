export * from './security-headers.ts';
export * from './table.ts';
