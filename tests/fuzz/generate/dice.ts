import fc from 'fast-check';

/** Seeded choices, drawn one at a time, since what is worth sending depends on what a service has answered so far. */
export function diceOf(generate) {
  const below = (limit) => generate(fc.nat) % limit;
  const pick = (items) => (items.length === 0 ? undefined : items[below(items.length)]);
  return {
    below,
    pick,
    chance: (share) => below(1000) < share * 1000,
    /** Calls one of these functions. */
    either: (...ways) => pick(ways)(),
    /** Between the two, and each of them included. */
    between: (least, most) => least + below(most - least + 1),
    /** As in `dice.from(fc.string, { maxLength: 3 })`. */
    from: generate,
  };
}
