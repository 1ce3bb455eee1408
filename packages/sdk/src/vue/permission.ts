import type { Wanted } from '@orrery/access';
import type { Directive, DirectiveBinding } from 'vue';
import type { Page } from '../page.ts';
import { portal } from '../portal.ts';

export type PermissionDirective = Directive<HTMLElement, Wanted, 'disable'>;

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** Leaves the element in place, since Vue still patches around it. Returns the undo. */
function deny(element: HTMLElement, how: 'hide' | 'disable'): () => void {
  const attributes = { 'data-denied': how, 'aria-disabled': 'true', disabled: '' };
  const before = Object.keys(attributes).map((name) => [name, element.getAttribute(name)] as const);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.addEventListener('click', swallow, true);
  return () => {
    element.removeEventListener('click', swallow, true);
    for (const [name, value] of before) {
      if (value === null) element.removeAttribute(name);
      else element.setAttribute(name, value);
    }
  };
}

/** `v-permission`, for the elements of one page. */
export function permissionDirective(page: Page): PermissionDirective {
  const guarded = new Map<HTMLElement, { binding: DirectiveBinding<Wanted>; undo?: () => void }>();

  function release(element: HTMLElement): void {
    guarded.get(element)?.undo?.();
    guarded.delete(element);
  }

  function guard(element: HTMLElement, binding: DirectiveBinding<Wanted>): void {
    release(element);
    const undo = page.can(binding.value) ? undefined : deny(element, binding.modifiers.disable ? 'disable' : 'hide');
    guarded.set(element, { binding, undo });
  }

  const unsubscribe = portal.subscribe(() => {
    for (const [element, { binding }] of [...guarded]) guard(element, binding);
  });
  page.signal.addEventListener('abort', unsubscribe);

  // Released around each patch, so that the element's own `disabled` is what comes back with the grant.
  return { beforeMount: guard, beforeUpdate: release, updated: guard, unmounted: release };
}
