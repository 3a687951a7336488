export { analyzeFile } from './analyze';
export { readDevices } from './devices';
export * from './model';
export { listStates, statesAt } from './states';
export { mentionsBlendState, mentionsDeviceSetup } from './topics';
export { MOST_VARIANTS } from './variants';
