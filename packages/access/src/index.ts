export * from './codes.ts';
export * from './explain.ts';
export * from './grants.ts';
export * from './import.ts';
export * from './overlay.ts';
export * from './portal.ts';
export * from './resource.ts';
export * from './tree.ts';
