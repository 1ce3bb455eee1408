export * from './code-constants.ts';
export * from './menu-file.ts';
export * from './menu-map.ts';
export * from './menu-sql.ts';
export * from './resource-file.ts';
