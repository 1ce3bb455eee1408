export { DesignerPage as default } from '../../designer/DesignerPage.tsx';
