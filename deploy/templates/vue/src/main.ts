import { defineVueApp } from '@orrery/sdk/vue';

// There is no route map: a page in resources.json names its view by `componentPath`.
export default defineVueApp({ views: import.meta.glob('./views/**/*.vue') });
