export { RequestPage as default } from '../public/RequestPage.tsx';
