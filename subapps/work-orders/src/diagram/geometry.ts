import type { NodeType, Point } from '@orrery/workflow/process';

export interface Size {
  width: number;
  height: number;
}

export type Box = Point & Size;

/** Which way the process mostly runs. */
export type Direction = 'across' | 'down';

const CARD = { width: 160, height: 60 };
const MARK = { width: 44, height: 44 };

export function sizeOf(type: NodeType): Size {
  return type === 'task' || type === 'subprocess' || type === 'hook' || type === 'timer' ? CARD : MARK;
}

/** How far an edge keeps from a node that it goes around. */
const CLEARANCE = 28;
const CORNER = 10;

const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });
const flipped = ({ x, y }: Point): Point => ({ x: y, y: x });
const flippedBox = (box: Box): Box => ({ ...flipped(box), width: box.height, height: box.width });

export function overlap(one: Box, other: Box, margin = 0): boolean {
  const apart = (a: Box, b: Box) => a.x + a.width + margin < b.x || a.y + a.height + margin < b.y;
  return !apart(one, other) && !apart(other, one);
}

/** The middle of the side that faces a point. */
function port(box: Box, towards: Point): Point & { sideways: boolean } {
  const { x, y } = centreOf(box);
  if (towards.x > box.x + box.width) return { x: box.x + box.width, y, sideways: true };
  if (towards.x < box.x) return { x: box.x, y, sideways: true };
  return { x, y: towards.y < y ? box.y : box.y + box.height, sideways: false };
}

/** The top or the bottom, if the point is clear of the node's own row. */
function endOn(box: Box, towards: Point): ReturnType<typeof port> {
  const isClear = towards.y < box.y - CORNER || towards.y > box.y + box.height + CORNER;
  return port(box, isClear ? { x: centreOf(box).x, y: towards.y } : towards);
}

/** The corners between two points, for a line that leaves the first and reaches the second along the given axes. */
function elbows(from: Point, leavesSideways: boolean, to: Point, arrivesSideways: boolean): Point[] {
  if (Math.abs(from.x - to.x) < 1 || Math.abs(from.y - to.y) < 1) return [];
  if (leavesSideways !== arrivesSideways) return [leavesSideways ? { x: to.x, y: from.y } : { x: from.x, y: to.y }];
  const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  return [from, to].map(({ x, y }) => (leavesSideways ? { x: middle.x, y } : { x, y: middle.y }));
}

function routeAcross(source: Box, target: Box, given: readonly Point[]): Point[] {
  const isOutside = (point: Point) =>
    [source, target].every((box) => !overlap(box, { ...point, width: 0, height: 0 }, 4));
  const bends = given.filter(isOutside);
  const [from, to] = [centreOf(source), centreOf(target)];

  // An edge back along its own row, or to its own node, would hide behind the steps between, so it goes below them.
  if (bends.length === 0 && to.x <= from.x && Math.abs(to.y - from.y) < source.height) {
    const y = Math.max(source.y + source.height, target.y + target.height) + CLEARANCE;
    const spread = from.x === to.x ? source.width / 4 : 0;
    const [out, back] = [from.x + spread, to.x - spread];
    return [
      { x: out, y: source.y + source.height },
      { x: out, y },
      { x: back, y },
      { x: back, y: target.y + target.height },
    ];
  }

  // An edge back keeps off the sides, where it would lie on the edges that go forward.
  const portOf = to.x < from.x && bends.length > 0 ? endOn : port;
  const stops = [
    portOf(source, bends[0] ?? to),
    ...bends.map((bend) => ({ ...bend, sideways: true })),
    portOf(target, bends.at(-1) ?? from),
  ];
  return stops.flatMap((stop, index) => {
    const last = stops[index - 1];
    return [...(last ? elbows(last, last.sideways, stop, stop.sideways) : []), { x: stop.x, y: stop.y }];
  });
}

/** A line of right angles from one node's side to the other's, by way of the edge's own bends. */
export function route(
  source: Box,
  target: Box,
  bends: readonly Point[] = [],
  direction: Direction = 'across',
): Point[] {
  if (direction === 'across') return routeAcross(source, target, bends);
  return routeAcross(flippedBox(source), flippedBox(target), bends.map(flipped)).map(flipped);
}

const distance = (from: Point, to: Point) => Math.hypot(to.x - from.x, to.y - from.y);

function along(from: Point, to: Point, length: number): Point {
  const share = length / (distance(from, to) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** An SVG path through the points, with rounded corners. */
export function pathThrough(points: readonly Point[]): string {
  const text = ({ x, y }: Point) => `${x} ${y}`;
  const steps = points.map((point, index) => {
    const [last, next] = [points[index - 1], points[index + 1]];
    if (!last || !next) return `${last ? 'L' : 'M'}${text(point)}`;
    const radius = Math.min(CORNER, distance(last, point) / 2, distance(point, next) / 2);
    return `L${text(along(point, last, radius))}Q${text(point)} ${text(along(point, next, radius))}`;
  });
  return steps.join('');
}

/** Where a label goes: halfway along the line. */
export function middleOf(points: readonly Point[]): Point {
  const legs = points.slice(1).map((to, index) => ({ from: points[index] ?? to, to }));
  let left = legs.reduce((sum, { from, to }) => sum + distance(from, to), 0) / 2;
  for (const { from, to } of legs) {
    if (left <= distance(from, to)) return along(from, to, left);
    left -= distance(from, to);
  }
  return points[0] ?? { x: 0, y: 0 };
}
