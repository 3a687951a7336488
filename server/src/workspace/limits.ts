export { WORKSPACE_LIMITS } from '../project';
