import '@orrery/sdk/tokens.css';
import './controls/base.css';
import { createApp } from 'vue';
import { begin } from './account/account.ts';
import Portal from './Portal.vue';
import { router } from './routes/router.ts';

void begin();
createApp(Portal).use(router).mount('#shell');
