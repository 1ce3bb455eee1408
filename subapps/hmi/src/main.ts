import './panel.css';
import { defineVueApp } from '@orrery/sdk/vue';

export default defineVueApp({ views: import.meta.glob('./views/**/*.vue') });
