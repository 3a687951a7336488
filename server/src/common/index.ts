export { addTo } from './groups';
export { isRecord } from './json';
export { counted } from './words';
