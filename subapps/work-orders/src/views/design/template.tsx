export { TemplatesPage as default } from '../../library/TemplatesPage.tsx';
