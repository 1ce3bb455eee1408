export * from './messages.ts';
export * from './models/inputs.ts';
export * from './models/spec.ts';
export * from './models/verdict.ts';
export * from './run-states.ts';
