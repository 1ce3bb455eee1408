import { expect, test } from 'vitest';
import { overlap, route } from './geometry.ts';
import { autoLayout, boxOf, isLaidOut } from './layout.ts';

const drawing = {
  nodes: [
    { id: 'start', type: 'start' },
    { id: 'constructor', type: 'task' },
    { id: 'size', type: 'exclusive' },
    { id: 'finance', type: 'task' },
    { id: 'board', type: 'task' },
    { id: 'end', type: 'end' },
  ],
  edges: [
    { from: 'start', to: 'constructor' },
    { from: 'constructor', to: 'size' },
    { from: 'size', to: 'finance', when: { field: 'amount', op: '>', value: 5 } },
    { from: 'size', to: 'end', default: true },
    { from: 'finance', to: 'board' },
    { from: 'board', to: 'constructor', on: 'reject' },
    { from: 'board', to: 'board', on: 'again' },
    { from: 'board', to: 'end' },
  ],
};

test.each(['across', 'down'])('laid out %s, edges run at right angles and cross no other node', (direction) => {
  const placed = autoLayout(drawing, direction);
  expect(isLaidOut(placed)).toBe(true);
  const boxes = new Map(placed.nodes.map((node) => [node.id, boxOf(node)]));

  for (const { from, to, points } of placed.edges) {
    const line = route(boxes.get(from), boxes.get(to), points, direction);
    for (const [index, end] of line.slice(1).entries()) {
      const { x, y } = line[index];
      const leg = {
        x: Math.min(x, end.x),
        y: Math.min(y, end.y),
        width: Math.abs(x - end.x),
        height: Math.abs(y - end.y),
      };
      expect(Math.min(leg.width, leg.height), `${from} to ${to}`).toBeLessThan(1);
      const crossed = [...boxes].filter(([id, box]) => id !== from && id !== to && overlap(box, leg));
      expect(crossed, `${from} to ${to}`).toEqual([]);
    }
  }
});

test('a drawing with nodes that are unplaced, or on top of each other, needs laying out', () => {
  expect(isLaidOut(drawing)).toBe(false);
  expect(isLaidOut({ nodes: drawing.nodes.map((node) => ({ ...node, position: { x: 0, y: 0 } })), edges: [] })).toBe(
    false,
  );
});

test('an edge to a missing node, as a draft may have, is kept', () => {
  const loose = { from: 'start', to: 'nowhere' };
  expect(autoLayout({ ...drawing, edges: [loose] }).edges).toEqual([loose]);
});
