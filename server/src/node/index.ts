export { DISK } from './disk';
export { DiskWorkspace } from './disk-workspace';
export { initSyntax } from './grammar';
