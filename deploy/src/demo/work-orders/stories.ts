import type { Action, Priority, Values } from '@orrery/workflow';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const PAST_DAYS = 90;

interface Subject {
  process: string;
  title: string;
  creator: string;
  data: Values;
  priority?: Priority;
}

interface Move {
  at: string;
  action: Action;
  by?: string;
  to?: string;
  comment?: string;
}

const STAFF = ['ada', 'ada', 'omar', 'quinn', 'ivan', 'mia', 'felix', 'wei', 'lena'];

const PURCHASES = [
  ['Laptops for new engineers', 'Two people start next month.', 'Northwind Computing', 'Laptop, 14 inch', 1450],
  [
    'Ring lights for inspection',
    'The present ones have dimmed, and false rejects are rising.',
    'Lumen Optics',
    'LED ring light',
    620,
  ],
  ['Safety boots', 'The yearly replacement for the line.', 'Harbor Workwear', 'Pair of boots', 95],
  ['Hydraulic seals', 'Spares are below the minimum stock.', 'Delta Fluid Power', 'Seal kit', 210],
  ['Thickness gauge calibration', 'The certificates run out this quarter.', 'Precision Metrology', 'Calibration', 780],
  ['采购轧辊轴承', '备件库存不足，需在检修前到货。', '华东轴承', '轴承', 2300],
] as const;

const SYSTEMS = [
  ['erp', 'ERP account', 'To book material against orders.'],
  ['vpn', 'VPN access', 'I am on call this month.'],
  ['drawings', 'Access to the drawing archive', 'For the die rework project.'],
] as const;

const FAULTS = [
  ['press-1', 'Oil leak under the main cylinder'],
  ['press-2', 'Camera loses focus after warming up'],
  ['Conveyor 3', 'Belt drifts to the left'],
  ['Crane 1', 'Limit switch trips too early'],
  ['press-1', '送料辊异响'],
] as const;

/** The same company on every machine. */
function seeded(seed: number): () => number {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

const iso = (time: number) => new Date(time).toISOString();

/** The next moment at which people are at work, in this machine's time zone. */
function atWork(time: number): number {
  const date = new Date(time);
  const isWorking = date.getDay() % 6 !== 0 && date.getHours() >= 8 && date.getHours() < 17;
  return isWorking ? time : atWork(time + HOUR);
}

/** Three months of orders, and a few that wait for each of the people worth signing in as. */
export function stories(now: number): (Subject & { at: string; moves: Move[] })[] {
  const random = seeded(20_260_302);
  const upTo = (count: number) => Math.floor(random() * count);
  const pick = <Item>(items: readonly Item[]) => items[upTo(items.length)] as Item;

  const leave = (creator: string, at: number, days = pick([1, 1, 2, 3, 5, 10])): Subject => {
    const first = atWork(at + (5 + upTo(20)) * DAY);
    const dates = [first, first + (days - 1 + 2 * Math.floor((days - 1) / 5)) * DAY].map((time) =>
      iso(time).slice(0, 10),
    );
    return {
      process: 'leave',
      creator,
      title: days === 1 ? 'A day off' : `${days} days of leave`,
      data: { dates, days },
    };
  };
  const purchase = (
    creator: string,
    [title, reason, supplier, item, price] = pick(PURCHASES),
    quantity = 1 + upTo(6),
  ): Subject => ({
    process: 'purchase',
    creator,
    title,
    data: { reason, supplier, amount: price * quantity, items: [{ item, quantity }] },
  });
  const access = (creator: string, privileged = random() < 0.3): Subject => {
    const [system, title, reason] = pick(SYSTEMS);
    return { process: 'access-request', creator, title, data: { system, reason, privileged } };
  };
  const repair = (priority = pick<Priority>(['normal', 'normal', 'high', 'urgent'])): Subject => {
    const [station, problem] = pick(FAULTS);
    return {
      process: 'equipment-repair',
      creator: pick(['omar', 'wei']),
      title: `${station}: ${problem}`,
      priority,
      data: { station, problem },
    };
  };

  function movesAfter(start: number, creator: string): Move[] {
    const luck = random();
    const first: Omit<Move, 'at'>[] = [];
    if (luck < 0.07)
      first.push({ action: 'reject', comment: pick(['Not this month, sorry.', 'Please talk to me first.']) });
    else if (luck < 0.1) first.push({ action: 'withdraw', by: creator, comment: 'No longer needed.' });
    else if (luck < 0.17)
      first.push({ action: 'return', to: 'start', comment: 'Please add some detail.' }, { action: 'resubmit' });
    const approvals = Array.from({ length: 5 }, () => ({
      action: 'approve' as const,
      comment: pick([undefined, undefined, 'Fine by me.']),
    }));
    let time = start;
    // Most steps take an hour or two, and a few take days.
    const timed = [...first, ...approvals].map((move) => ({
      ...move,
      at: iso((time = atWork(time + (0.2 + 50 * random() ** 6 + 3 * random()) * HOUR))),
    }));
    return timed.filter(({ at }) => at < iso(now));
  }

  const past = Array.from({ length: 320 }, () => atWork(now - random() * PAST_DAYS * DAY))
    .filter((at) => at < now)
    .map((at) => {
      const creator = pick(STAFF);
      const subject = pick([
        () => leave(creator, at),
        () => purchase(creator),
        () => access(creator),
        () => repair(),
      ])();
      return { ...subject, at: iso(at), moves: movesAfter(at, subject.creator) };
    });

  const waiting = (subject: Subject, hoursAgo: number, ...moves: Omit<Move, 'at'>[]) => ({
    ...subject,
    at: iso(now - hoursAgo * HOUR),
    moves: moves.map((move, index) => ({ ...move, at: iso(now - (hoursAgo - index - 1) * HOUR) })),
  });
  const approved = { action: 'approve' } as const;
  return [
    ...past,
    waiting(leave('ada', now, 5), 1),
    waiting(access('quinn'), 130),
    waiting({ ...purchase('ada', PURCHASES[0], 4), priority: 'high' }, 3),
    waiting(purchase('quinn', PURCHASES[1], 12), 26, approved),
    waiting(purchase('ada', PURCHASES[4], 2), 20, {
      action: 'return',
      to: 'start',
      comment: 'Please attach a second quote.',
    }),
    waiting(purchase('omar', PURCHASES[2], 6), 50, approved, approved),
    waiting(leave('omar', now, 10), 6, approved),
    waiting(access('mia', true), 5, approved),
    waiting(repair('urgent'), 2),
    waiting(repair('normal'), 40),
    waiting(leave('grace', now, 2), 4),
    waiting(purchase('grace', PURCHASES[3], 3), 8),
  ];
}
