export { DelegationPage as default } from '../delegation/DelegationPage.tsx';
