export { CategoriesPage as default } from '../../library/CategoriesPage.tsx';
