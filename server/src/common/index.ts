export { addTo } from './groups';
export { isRecord, isSameData } from './json';
export { areEqual, lastPassing } from './lists';
export { byName, interned } from './names';
export { sideTable, type SideTable } from './side-table';
export { counted } from './words';
export { Cancelled, checkpoint } from './checkpoint';
