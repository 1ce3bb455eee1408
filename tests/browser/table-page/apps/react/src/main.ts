import { defineReactApp } from '@orrery/sdk/react';

export default defineReactApp({ views: import.meta.glob('./views/*.tsx') });
