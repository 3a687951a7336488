export { KeptRoots } from './kept-roots';
export { analyzeFile } from './analyze';
export { readDevices } from './devices';
export * from './model';
export { inSourceOrder, valuesIn } from './order';
export { listStates, statesAt } from './states';
export { identityOf, structsIn } from './structs';
export { BLEND_STATE_WORDS, DEVICE_SETUP_WORDS, mentionsBlendState, mentionsDeviceSetup } from './topics';
