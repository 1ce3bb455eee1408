import './app/app.css';
import { defineReactApp } from '@orrery/sdk/react';
import { Providers } from './app/Providers.tsx';
// Most visits begin at a list, and most views share its code. Here it is part of one file instead of split among thirty.
import './lists/OrderList.tsx';

export default defineReactApp({ views: import.meta.glob('./views/**/*.tsx'), wrapper: Providers });
