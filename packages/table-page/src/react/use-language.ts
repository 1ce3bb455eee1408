import { localize } from '@orrery/sdk';
import { usePortal } from '@orrery/sdk/react';

/** Renders the component again when the language changes. */
export function useLanguage() {
  return { t: localize, language: usePortal().language };
}
