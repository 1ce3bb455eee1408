import { AWKWARD_KEYS, AWKWARD_NUMBERS, awkwardText, awkwardValue, withKey } from './awkward.ts';

const isContainer = (value) => typeof value === 'object' && value !== null;

function* placesIn(value, path = []) {
  yield { path, value };
  if (!isContainer(value) || path.length > 12) return;
  for (const [key, inner] of Object.entries(value).slice(0, 100)) yield* placesIn(inner, [...path, key]);
}

function replaceAt(whole, [key, ...rest], value) {
  if (key === undefined) return value;
  const inner = replaceAt(whole[key], rest, value);
  return Array.isArray(whole) ? whole.with(Number(key), inner) : withKey(whole, key, inner);
}

function changedList(dice, list) {
  const place = dice.below(list.length + 1);
  const small = JSON.stringify(list).length < 2000;
  return dice.either(
    () => list.toSpliced(place, 1),
    () => list.toSpliced(place, 0, dice.pick(list) ?? null),
    () => list.toReversed(),
    () => Array.from({ length: small ? dice.pick([0, 20, 201]) : 0 }, () => list).flat(),
  );
}

function changedObject(dice, object) {
  const gone = dice.pick(Object.keys(object));
  const others = Object.fromEntries(Object.entries(object).filter(([key]) => key !== gone));
  return dice.either(
    () => others,
    () => withKey(others, dice.pick(AWKWARD_KEYS), gone === undefined ? 1 : object[gone]),
    () => withKey(object, dice.pick(AWKWARD_KEYS), awkwardValue(dice)),
  );
}

function ofTheSameType(dice, value) {
  if (typeof value === 'number') return dice.pick([...AWKWARD_NUMBERS, value + 1, -value]);
  if (typeof value === 'boolean') return !value;
  if (typeof value === 'string') return dice.pick(['', '', value]) + awkwardText(dice);
  if (value === null) return awkwardValue(dice);
  return Array.isArray(value) ? changedList(dice, value) : changedObject(dice, value);
}

/** Renames something wherever it is named, so that the references to it still hold. */
function renamed(value, from, to) {
  if (!isContainer(value)) return value === from ? to : value;
  if (Array.isArray(value)) return value.map((inner) => renamed(inner, from, to));
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key === from ? to : key, renamed(inner, from, to)]),
  );
}

/** A copy of some JSON with one thing in it changed. */
export function changeData(dice, whole) {
  const places = [...placesIn(whole)];
  const { path, value } = dice.pick(places);
  if (typeof value === 'string' && dice.chance(0.2)) return renamed(whole, value, awkwardText(dice, 300));
  const namesakes = places.filter((other) => other.path.at(-1) === path.at(-1));
  const changed = dice.either(
    () => ofTheSameType(dice, value),
    () => ofTheSameType(dice, value),
    () => awkwardValue(dice),
    // Ids that are doubled, parents that form a ring, edges that lead elsewhere.
    () => dice.pick(dice.chance(0.7) ? namesakes : places).value,
  );
  return replaceAt(whole, path, changed);
}
