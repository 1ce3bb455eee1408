export { LIMITS } from '../limits.ts';
export { comparisonsIn, holds, operatorsFor } from './conditions.ts';
export * from './fields.ts';
export * from './fill.ts';
export * from './types.ts';
export { IMAGE_TYPES, type Lookups } from './value.ts';
export * from './visibility.ts';
