export const RUN_STATES = ['idle', 'running', 'paused'] as const;
export type RunState = (typeof RUN_STATES)[number];

export const COMMANDS = ['start', 'pause', 'continue', 'end'] as const;
export type Command = (typeof COMMANDS)[number];

const MOVES: Record<Command, { from: readonly RunState[]; to: RunState }> = {
  start: { from: ['idle'], to: 'running' },
  pause: { from: ['running'], to: 'paused' },
  continue: { from: ['paused'], to: 'running' },
  end: { from: ['running', 'paused'], to: 'idle' },
};

export function isValidIn(state: RunState, command: Command): boolean {
  return MOVES[command].from.includes(state);
}

export function stateAfter(command: Command): RunState {
  return MOVES[command].to;
}
