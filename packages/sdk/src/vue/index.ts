import type { PermissionDirective } from './permission.ts';

export { defineVueApp, type VueAppOptions } from './app.ts';
export { useCan, usePage } from './page.ts';

declare module 'vue' {
  interface GlobalDirectives {
    vPermission: PermissionDirective;
    vHasPermi: PermissionDirective;
  }
}
