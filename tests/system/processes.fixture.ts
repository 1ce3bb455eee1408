import { execFileSync } from 'node:child_process';
import { until } from '@orrery/test-kit';

function table() {
  const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,pgid=,stat=,args='], { encoding: 'utf8' }).split(
    '\n',
  );
  return lines.flatMap((line) => {
    const [, pid, parent, group, state, command] = /^\s*(\d+)\s+(\d+)\s+(\d+)\s+(\S+)\s+(.*)$/.exec(line) ?? [];
    return pid && !state.startsWith('Z')
      ? [{ pid: Number(pid), parent: Number(parent), group: Number(group), command }]
      : [];
  });
}

/** A process and everything below it. */
export function family(pid, all = table()) {
  const children = all.filter(({ parent }) => parent === pid);
  return [...all.filter((one) => one.pid === pid), ...children.flatMap((child) => family(child.pid, all))];
}

export function survivors(processes) {
  return table().filter(({ pid }) => processes.some((one) => one.pid === pid));
}

export const untilGone = (processes) => until('every process to end', () => survivors(processes).length === 0);
