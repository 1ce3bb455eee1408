import './app/app.css';
import { defineReactApp } from '@orrery/sdk/react';
import { Providers } from './app/Providers.tsx';

export default defineReactApp({ views: import.meta.glob('./views/**/*.tsx'), wrapper: Providers });
