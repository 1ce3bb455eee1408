import type { Wanted } from '@orrery/access';
import { Children, cloneElement, isValidElement, type ReactNode } from 'react';
import { useCan } from './hooks.ts';

export interface CanProps {
  permission: Wanted;
  /** Passes `disabled` to the children instead of hiding them. */
  disable?: boolean;
  fallback?: ReactNode;
  children: ReactNode;
}

export function Can({ permission, disable, fallback, children }: CanProps): ReactNode {
  const allowed = useCan(permission);
  if (!disable) return allowed ? children : fallback;
  return Children.map(children, (child) =>
    !allowed && isValidElement<{ disabled?: boolean }>(child) ? cloneElement(child, { disabled: true }) : child,
  );
}
