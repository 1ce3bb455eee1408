export { CalendarsPage as default } from '../../library/CalendarsPage.tsx';
