export { ProcessesPage as default } from '../../processes/ProcessesPage.tsx';
