import type { Title } from '@orrery/access';
import type { ValueError } from '../form/types.ts';
import { plainly } from '../say.ts';
import type { Refusal } from './commands.ts';

/** Thrown inside a transition, and returned by it as a value. */
export class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.code);
  }
}

export function invalidValues(errors: [ValueError, ...ValueError[]]): Refused {
  return new Refused({ code: 'invalid', message: errors[0].message, errors });
}

export function invalid(path: string, en: string, chinese: string): Refused {
  return invalidValues([{ path, message: plainly(en, chinese) }]);
}

export function notAllowed(en: string, chinese: string): Refused {
  return new Refused({ code: 'not-allowed', message: plainly(en, chinese) });
}

export function wrongState(message: Title): Refused {
  return new Refused({ code: 'wrong-state', message });
}
