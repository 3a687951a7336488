export { addTo } from './groups';
export { isRecord } from './json';
export { areEqual } from './lists';
export { sideTable, type SideTable } from './side-table';
export { counted } from './words';
export { Cancelled, checkpoint } from './checkpoint';
