export { KeptRoots } from './kept-roots';
export { analyzeFile } from './analyze';
export { readDevices } from './devices';
export * from './model';
export { inSourceOrder, valuesIn } from './order';
export { listStates, statesAt } from './states';
export { identityOf, structsIn } from './structs';
export { SIGN_OF_BLEND_STATE, SIGN_OF_DEVICE_SETUP, mentionsBlendState, mentionsDeviceSetup } from './topics';
