/** What the workspace's code says about the device. Each file is read when a question first gets as far as it. */
import { areEqual, Cancelled, isSameData } from '../common';
import { SIGN_OF_DEVICE_SETUP, mentionsDeviceSetup, readDevices, type DeviceModel } from '../pipeline';
import { FileError, isVulkanHeaderText, laggingQuery, type Project, type TextTest } from '../project';

const SETS_UP_DEVICE: TextTest = {
  sign: SIGN_OF_DEVICE_SETUP,
  passes: (text) => !isVulkanHeaderText(text) && mentionsDeviceSetup(text),
};

const SAYS_NOTHING: DeviceModel = { creations: [], unsubmittedFeatureStructs: [], keepsQueriedFeatures: false };

/** Stands for code that we could not read, and which may enable anything. */
function unseenCreation(file: string): DeviceModel {
  const creation = { usedAt: { file, start: 0, end: 0 }, featureStructs: [], complete: false };
  return { ...SAYS_NOTHING, creations: [creation] };
}

const modelOf = laggingQuery((project, path): DeviceModel => {
  const file = project.store.read(path);
  if (file instanceof FileError) return ['binary', 'missing'].includes(file.kind) ? SAYS_NOTHING : unseenCreation(path);
  try {
    return SETS_UP_DEVICE.passes(file.text) ? readDevices(file, project.hostFor(path)) : SAYS_NOTHING;
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    // The file that is being checked is not to blame.
    return unseenCreation(path);
  }
}, isSameData);

/** The key has the wanted features. The files that name one come first, and of these the short ones. */
const likeliestFirst = laggingQuery((project, key): string[] => {
  // A setter has the name with a capital.
  const names = key.split(',').map((feature) => feature.slice(1));
  const ranked = project.filesPassing(SETS_UP_DEVICE).map((path) => {
    const text = project.read(path)?.text ?? '';
    return { path, isNamed: names.some((name) => text.includes(name)), length: text.length };
  });
  ranked.sort((a, b) => Number(b.isNamed) - Number(a.isNamed) || a.length - b.length);
  return [...ranked.map(({ path }) => path), ...project.unreadableFiles()];
}, areEqual);

/** A file outside the workspace has only its own word, and the rest of its program is out of sight. */
export function* deviceModelsFor(project: Project, path: string, wanted: readonly string[]): Generator<DeviceModel> {
  const isCovered = project.index.covers(path);
  yield modelOf(project, path);
  for (const other of isCovered ? likeliestFirst(project, wanted.join()) : []) {
    if (other !== path) yield modelOf(project, other);
  }
  if (!isCovered || !project.isComplete()) yield unseenCreation(path);
}
