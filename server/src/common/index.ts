export { addTo } from './groups';
export { isRecord } from './json';
export { sideTable, type SideTable } from './side-table';
export { counted } from './words';
