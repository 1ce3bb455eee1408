const KEPT = 40;
const IDENTIFIERS = ['key', 'id', 'username', 'name'];

/** Fields that refer to a list of another name. */
const LISTS = {
  ...Object.fromEntries(
    ['leader', 'hrbp', 'from', 'to', 'creator', 'handler', 'actor', 'username'].map((name) => [name, 'users']),
  ),
  ...{ parent: 'departments', process: 'processes', category: 'categories', parentId: 'resources', ids: 'resources' },
};

/** Keeps the first few, which are the sound ones, and the latest. */
function keep(map, key, value) {
  const list = map.get(key) ?? map.set(key, []).get(key);
  if (!list.includes(value)) list.push(value);
  if (list.length > KEPT) list.splice(KEPT / 4, 1);
}

/** `/api/hmi/models/{key}/versions` gives `models`, and `/api/hmi/maintenance/plans` gives `plans`. */
const listOf = (pattern) => pattern.split('/{')[0].split('/').at(-1);

/** What the services have accepted and answered, so that later requests can name records that exist. */
export class Known {
  #texts = new Map();
  #records = new Map();
  #requests = new Map();

  learn(request, answer) {
    const { name, pattern } = request.operation;
    if (pattern.endsWith('/openapi.json')) return;
    keep(this.#requests, name, request);
    this.#read(answer, '', listOf(pattern), 0);
  }

  #read(value, name, list, depth) {
    if (typeof value === 'string' && value.length < 300) keep(this.#texts, name, value);
    if (typeof value !== 'object' || value === null || depth > 6) return;
    if (Array.isArray(value)) return value.slice(0, 20).forEach((item) => this.#read(item, name, list, depth + 1));
    if (['', 'items', 'children'].includes(name) && IDENTIFIERS.some((key) => key in value))
      keep(this.#records, list, value);
    for (const [key, inner] of Object.entries(value)) this.#read(inner, key, list, depth + 1);
  }

  /** A request to this operation that succeeded. */
  request(dice, operation) {
    return dice.pick(this.#requests.get(operation.name) ?? []);
  }

  /** A record of the list that this path starts with. */
  record(dice, pattern) {
    return dice.pick(this.#records.get(listOf(pattern)) ?? []);
  }

  valueFor(dice, name) {
    const records = [LISTS[name], name, `${name}s`].map((list) => this.#records.get(list)).find(Boolean);
    const record = dice.pick(records ?? []);
    if (record) return IDENTIFIERS.map((key) => record[key]).find(Boolean);
    return dice.pick(this.#texts.get(name) ?? this.#texts.get(name.replace(/s$/, '')) ?? []);
  }

  anyKey(dice) {
    return dice.pick(this.#texts.get(dice.pick(IDENTIFIERS)) ?? []);
  }
}
