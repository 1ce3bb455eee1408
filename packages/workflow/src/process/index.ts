export { graphOf, isGateway, nameOf, outcomeOf, reach, type Graph, type Link } from './graph.ts';
export * from './outcomes.ts';
export * from './types.ts';
