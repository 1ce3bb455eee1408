export { HooksPage as default } from '../../hooks/HooksPage.tsx';
