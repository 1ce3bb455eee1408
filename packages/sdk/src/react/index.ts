export { defineReactApp, type ReactAppOptions } from './app.tsx';
export { Can, type CanProps } from './Can.tsx';
export { useCan, useMessages, usePage, usePortal } from './hooks.ts';
