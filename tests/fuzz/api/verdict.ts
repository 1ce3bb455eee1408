import { shown } from '../shown.ts';

function entriesOf(service) {
  return service
    .output()
    .split('\n')
    .filter((line) => line.startsWith('{') && line.endsWith('}'))
    .map((line) => JSON.parse(line));
}

const topOf = (stack = '') => stack.slice(0, 900).split('\n').slice(0, 6).join('\n');

function described({ method, address, headers, content }) {
  return [`${method} ${address}`, JSON.stringify(headers), content ? shown(content) : '(no body)'].join('\n');
}

/** The fault in an answer, if it has one: every refusal is a 4xx that says why. */
export function faultIn({ status, type, body }, operation, wire, service) {
  const explained = type.startsWith('application/problem+json') && body.code && body.detail;
  if (status < 400 || (status < 500 && explained)) return undefined;
  const logged = entriesOf(service).findLast(({ reqId }) => body.detail?.includes(reqId));
  const cause = topOf(logged?.err?.stack) || JSON.stringify(body);
  return {
    kind: `${operation.name} ${status} ${logged?.err?.type}`,
    report: `${described(wire)}\nanswered ${status}: ${cause}`,
  };
}

export function faultOfSilence(error, wire, service) {
  const cause = `${error.message} ${error.cause?.message ?? ''}`;
  const report = `${described(wire)}\ngot no whole answer: ${cause}\nThe log ends: ${service.output().slice(-1500)}`;
  return { kind: 'silence', report, fatal: true };
}

/** What an accepted request broke later, in work that no answer reports. */
export function backgroundFaultsOf(service) {
  const failures = entriesOf(service).filter(({ err, reqId }) => err && !reqId);
  return [...new Set(failures.map(({ msg, err }) => `In the background, ${msg}: ${topOf(err.stack)}`))];
}
