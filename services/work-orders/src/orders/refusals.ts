import { conflict, forbidden, Problem, say, type Directory } from '@orrery/service-kit';
import type { Refusal, Result, Transition } from '@orrery/workflow';

function problemOf(refusal: Refusal, directory: Directory): Problem {
  switch (refusal.code) {
    case 'invalid':
      return new Problem(400, 'invalid', refusal.message, { errors: refusal.errors });
    case 'not-allowed':
      return forbidden(refusal.message);
    case 'too-fast':
      return new Problem(429, 'too-fast', refusal.message, { retryAfter: refusal.retryAfter });
    case 'already-handled': {
      const { actor, action, at } = refusal.by;
      const name = directory.people.get(actor)?.name ?? actor;
      const who = name === actor ? actor : `${name} (${actor})`;
      const detail = say(`${who} has already acted on this step: ${action}.`, `${who} 已处理该步骤。`);
      return conflict(refusal.code, detail, { by: { actor, name, action, at } });
    }
    case 'wrong-state':
    case 'must-claim':
    case 'history-full':
      return conflict(refusal.code, refusal.message);
  }
}

/** The transition, or the HTTP problem for its refusal. */
export function accepted(result: Result, directory: Directory): Transition {
  if ('refusal' in result) throw problemOf(result.refusal, directory);
  return result;
}
