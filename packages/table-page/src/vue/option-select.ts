// Its own entry, so that a list with no such picker does not load Element Plus's select.
export { default as OptionSelect } from './OptionSelect.vue';
