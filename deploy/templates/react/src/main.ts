import { defineReactApp } from '@orrery/sdk/react';

// There is no route map: a page in resources.json names its view by `componentPath`.
export default defineReactApp({ views: import.meta.glob('./views/**/*.tsx') });
