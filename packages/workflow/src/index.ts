export * from './calendar/calendar.ts';
export * from './calendar/schema.ts';
export * from './check/index.ts';
export * from './form/index.ts';
export { patternMatcher } from './form/pattern.ts';
export * from './form/schema.ts';
export * from './process/index.ts';
export * from './process/schema.ts';
export * from './order/index.ts';
