export { exportBpmn } from './bpmn/export.ts';
export * from './convert.ts';
export type { Note } from './draft/draft.ts';
export { MAX_PROCESS_BYTES, readFormFile, readProcessFile, readProcessMap } from './json-files.ts';
export * from './process-map.ts';
