import { AWKWARD_KEYS, awkwardText, awkwardValue, withKey } from '../generate/awkward.ts';
import { changeData } from '../generate/change-data.ts';
import { fromSchema, resolved } from '../generate/from-schema.ts';
import { CONVERSION, UPLOADS } from './uploads.ts';

/** Node refuses a request whose head is over 16 KB before any service sees it. */
const LONGEST_PARAMETER = 400;

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

function parametersIn(place, operation, context) {
  const { dice, known } = context;
  const record = place === 'path' && dice.chance(0.85) ? known.record(dice, operation.pattern) : undefined;
  const share = dice.pick([0.1, 0.3, 0.6]);
  const given = operation.parameters.filter((one) => one.in === place && (one.required || dice.chance(share)));
  return Object.fromEntries(
    given.map(({ name, schema }) => [
      name,
      record?.[name] ?? fromSchema({ maxLength: LONGEST_PARAMETER, ...schema }, name, context),
    ]),
  );
}

function fresh(operation, context) {
  const [path, query, headers] = ['path', 'query', 'header'].map((place) => parametersIn(place, operation, context));
  return { operation, path, query, headers, body: operation.body && fromSchema(operation.body, '', context) };
}

/** Gives one field, at any depth, a new value that its schema allows. */
function refill(value, given, name, context) {
  const { dice, schemas } = context;
  const schema = resolved(given, schemas);
  if (Array.isArray(value) && value.length > 0 && schema.items && dice.chance(0.9)) {
    const place = dice.below(value.length);
    return value.with(place, refill(value[place], schema.items, name, context));
  }
  const ofItsType = ({ properties: { type } = {} }) => type?.const === value?.type || type?.enum?.includes(value?.type);
  const { properties } = schema.oneOf?.find(ofItsType) ?? schema;
  if (!isObject(value) || !properties) return fromSchema(schema, name, context, 2);
  const lists = Object.keys(properties).filter((key) => typeof value[key] === 'object');
  const key = dice.pick([...Object.keys(properties), ...lists, ...lists]);
  return withKey(value, key, refill(value[key], properties[key], key, context));
}

/** An earlier success, under a new key or on another record, so that it does not just conflict with itself. */
function again(earlier, made, context) {
  const { dice } = context;
  const { operation, body } = earlier;
  const key = operation.method === 'POST' && ['key', 'username'].find((name) => body?.[name] && made.body?.[name]);
  return {
    ...earlier,
    path: dice.chance(0.6) ? earlier.path : made.path,
    headers: made.headers,
    body: key && dice.chance(0.5) ? { ...body, [key]: made.body[key] } : body,
  };
}

function spoilt(request, context) {
  const { dice } = context;
  const { operation, body } = request;
  const parameter = (place, name, value = awkwardText(dice, LONGEST_PARAMETER)) => ({
    [place]: withKey(request[place], name, value),
  });
  const own = dice.pick(operation.parameters);
  const place = { path: 'path', query: 'query', header: 'headers' }[own?.in];
  const ofBody = [
    () => ({ body: changeData(dice, body) }),
    () => ({ body: refill(body, operation.body, '', { ...context, wildness: 0.7 }) }),
  ];
  const ofAddress = [
    () => parameter(place, own.name),
    () => parameter(place, own.name, fromSchema(own.schema, own.name, { ...context, wildness: 1 })),
  ];
  const seldom = [
    () => parameter('query', dice.pick([...AWKWARD_KEYS, own?.name ?? 'q']), [awkwardText(dice, 50), 'b']),
    () => parameter('headers', dice.pick(['accept-language', 'cookie', 'user-agent', 'content-type', 'if-none-match'])),
    () => (operation.method === 'GET' ? {} : { body: awkwardValue(dice) }),
    () => ({ cutAt: dice.below(40) }),
  ];
  const usual = [...(operation.body && body !== undefined ? [...ofBody, ...ofBody] : []), ...(own ? ofAddress : [])];
  return { ...request, ...dice.either(...(usual.length === 0 || dice.chance(0.1) ? seldom : usual)) };
}

/** A request that its schema allows, or an earlier success; and often with a thing or two in it changed. */
export function requestFor(operation, dice, known) {
  const context = { dice, known, schemas: operation.schemas, wildness: dice.pick([0, 0.1, 0.3, 0.8]) };
  const made = fresh(operation, context);
  const earlier = dice.chance(0.6) ? known.request(dice, operation) : undefined;
  let request = earlier ? again(earlier, made, context) : made;
  const upload = UPLOADS[operation.name]?.(dice);
  if (operation.name === CONVERSION.name && dice.chance(0.8))
    request = { ...request, body: { ...request.body, ...CONVERSION.files(dice) } };

  const changes = dice.pick(earlier && operation.body ? [0, 1, 1, 1, 2] : [0, 0, 1]);
  request = { ...request, upload, cutAt: undefined };
  for (let count = 0; count < changes; count++) request = spoilt(request, context);
  return request;
}
