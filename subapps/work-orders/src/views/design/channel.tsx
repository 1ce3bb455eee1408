export { ChannelsPage as default } from '../../channels/ChannelsPage.tsx';
