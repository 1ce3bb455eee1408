import { EventEmitter } from 'node:events';

/** Tells this process's background jobs of a change at once. They find other instances' changes by polling. */
export const changes = new EventEmitter<{ station: []; alarm: []; repair: [] }>();
