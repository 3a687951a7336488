import { SIGN_OF_DEVICE_SETUP, mentionsDeviceSetup, readDevices, type DeviceModel } from '../pipeline';
import {
  FileError,
  FileStore,
  isCodeName,
  isOnDisk,
  isVulkanHeaderPath,
  isVulkanHeaderText,
  Project,
  type TextTest,
} from '../project';
import { SourceFile } from '../syntax';

const SETS_UP_DEVICE: TextTest = {
  sign: SIGN_OF_DEVICE_SETUP,
  passes: (text) => !isVulkanHeaderText(text) && mentionsDeviceSetup(text),
};

const SAYS_NOTHING: DeviceModel = { creations: [], unsubmittedFeatureStructs: [], dependencies: [] };

const isCode = (path: string): boolean => !isOnDisk(path) || isCodeName(path);
const isAbsent = ({ kind }: FileError): boolean => kind === 'binary' || kind === 'missing';

/** Stands for code that we could not read, and which may enable anything. */
function unseenCreation(file: string): DeviceModel {
  const creation = { usedAt: { file, start: 0, end: 0 }, featureStructs: [], complete: false };
  return { creations: [creation], unsubmittedFeatureStructs: [], dependencies: [] };
}

/** What the workspace's code says about the device. Each file is read when a question first gets as far as it. */
export class DeviceScan {
  /** Whether each file's text has anything about the device. */
  private readonly speaks = new Map<string, boolean>();
  private readonly models = new Map<string, DeviceModel>();
  /** The files that speak, in the order for each question. */
  private readonly orders = new Map<string, string[]>();

  constructor(
    private readonly files: FileStore,
    private readonly project: () => Project,
  ) {}

  /** A file outside the workspace has only its own word, and the rest of its program is out of sight. */
  *modelsFor(path: string, wanted: readonly string[]): Generator<DeviceModel> {
    const { index } = this.project();
    const isCovered = index.covers(path);
    const isFirst = (!isCovered || (wanted.length > 0 && isCode(path))) && this.isSpeaker(path);
    if (isFirst) yield this.modelOf(path);
    for (const other of isCovered ? this.speakersFor(wanted) : []) {
      if (!isFirst || other !== path) yield this.modelOf(other);
    }
    if (!isCovered || !index.all().complete) yield unseenCreation(path);
  }

  /** Returns whether the answer may now be another. */
  fileChanged(path: string): boolean {
    if (this.speaks.size === 0) return false;
    const stale = [...this.models].filter(([known, model]) => known === path || model.dependencies.includes(path));
    for (const [known] of stale) this.models.delete(known);
    const spoke = this.speaks.get(path) ?? false;
    this.speaks.delete(path);
    const speaks = isCode(path) && this.isSpeaker(path);
    if (spoke !== speaks) this.orders.clear();
    return spoke || speaks || stale.length > 0;
  }

  /** Includes may now resolve otherwise. A file that said nothing still says nothing. */
  layoutChanged(): void {
    this.models.clear();
    this.orders.clear();
  }

  private speakersFor(wanted: readonly string[]): string[] {
    let order = this.orders.get(wanted.join());
    if (!order) {
      const { index } = this.project();
      const open = this.files.bufferPaths().filter((path) => isCode(path) && index.covers(path));
      order = [...new Set([...this.project().files(), ...open])].filter((path) => this.isSpeaker(path));
      if (wanted.length > 0) order = this.likeliestFirst(order, wanted);
      this.orders.set(wanted.join(), order);
    }
    return order;
  }

  /** Those that name a wanted feature, and of these the short ones. */
  private likeliestFirst(paths: readonly string[], wanted: readonly string[]): string[] {
    const ranked = paths.map((path) => {
      const file = this.files.read(path);
      const text = file instanceof SourceFile ? file.text : '';
      // A setter has the name with a capital.
      return { path, isNamed: wanted.some((feature) => text.includes(feature.slice(1))), length: text.length };
    });
    return ranked.sort((a, b) => Number(b.isNamed) - Number(a.isNamed) || a.length - b.length).map(({ path }) => path);
  }

  /** One that cannot be read may say anything. */
  private isSpeaker(path: string): boolean {
    let speaks = this.speaks.get(path);
    if (speaks === undefined) {
      const file = isVulkanHeaderPath(path) ? undefined : this.files.readIf(path, SETS_UP_DEVICE);
      speaks = file instanceof SourceFile || (file !== undefined && !isAbsent(file));
      this.speaks.set(path, speaks);
    }
    return speaks;
  }

  private modelOf(path: string): DeviceModel {
    let model = this.models.get(path);
    if (!model) this.models.set(path, (model = this.read(path)));
    return model;
  }

  private read(path: string): DeviceModel {
    const file = this.files.read(path);
    if (!(file instanceof SourceFile)) return isAbsent(file) ? SAYS_NOTHING : unseenCreation(path);
    try {
      return readDevices(file, this.project().hostFor(path));
    } catch {
      // The file that is being checked is not to blame.
      return unseenCreation(path);
    }
  }
}
