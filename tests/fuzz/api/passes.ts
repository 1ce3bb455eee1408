/** Each of these starts a process or a thread. */
const COSTLY = /^POST .*(\/models|\/evaluation|\/convert)$/;

const PASSES_ON_ONE_STOCK = 10;

function turnsOf({ name, method, parameters, body }, pass) {
  // Deleting from the start would leave the other operations nothing to work on.
  if (method === 'DELETE') return pass % PASSES_ON_ONE_STOCK >= 7 ? 2 : 0;
  if (COSTLY.test(name) || (method === 'GET' && parameters.length === 0)) return pass % 3 === 0 ? 1 : 0;
  // Processes, forms and menus have far more ways of being wrong than other bodies.
  return /Process|Values|Form|Resource/.test(JSON.stringify(body)) ? 3 : 1;
}

/** The order in which operations are tried. `restock` marks where sound records are added again, and numbers that. */
export function turnsIn(operations, passes) {
  return Array.from({ length: passes }, (_, pass) => {
    const turns = operations.flatMap((operation) => Array(turnsOf(operation, pass)).fill({ operation }));
    const isDue = pass > 0 && pass % PASSES_ON_ONE_STOCK === 0;
    return isDue ? [{ restock: pass / PASSES_ON_ONE_STOCK }, ...turns] : turns;
  }).flat();
}
