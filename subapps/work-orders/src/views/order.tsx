export { OrderPage as default } from '../order/OrderPage.tsx';
