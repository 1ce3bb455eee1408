export { StatusPage as default } from '../public/StatusPage.tsx';
