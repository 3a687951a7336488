import { mentionsDeviceSetup, readDevices, type DeviceModel } from '../pipeline';
import { SourceFile } from '../syntax';
import type { FileStore } from './file-store';
import type { Layout } from './layout';
import { isCodeName, isOnDisk } from './paths';
import { isVulkanHeaderPath, isVulkanHeaderText } from './system-headers';

const setsUpDevice = (text: string): boolean => !isVulkanHeaderText(text) && mentionsDeviceSetup(text);

/** Stands for code that we could not read, and which may enable anything. */
function unseenCreation(file: string): DeviceModel {
  const creation = { usedAt: { file, start: 0, end: 0 }, featureStructs: [], complete: false };
  return { creations: [creation], looseFeatureStructs: [], dependencies: [] };
}

/** What the workspace's code says about the device. It is read when first asked for, and then file by file. */
export class DeviceScan {
  /** `undefined` for a file that says nothing. */
  private readonly models = new Map<string, DeviceModel | undefined>();
  private whole: DeviceModel[] | undefined;

  constructor(
    private readonly files: FileStore,
    private readonly layout: () => Layout,
  ) {}

  /** A file outside the workspace has only its own word, and the rest of its program is out of sight. */
  modelsFor(path: string): DeviceModel[] {
    const { index } = this.layout();
    if (!index.covers(path)) return [...this.modelsOf([path]), unseenCreation(path)];
    if (!this.whole) {
      const { files, complete } = index.all();
      const open = this.files.bufferPaths().filter((open) => !isOnDisk(open) || isCodeName(open));
      const paths = new Set([...files, ...open.filter((open) => index.covers(open))]);
      this.whole = [...this.modelsOf([...paths]), ...(complete ? [] : [unseenCreation(path)])];
    }
    return this.whole;
  }

  /** Returns whether the answer may now be another. */
  fileChanged(path: string): boolean {
    if (this.models.size === 0) return false;
    const stale = [...this.models].filter(
      ([known, model]) => model && (known === path || model.dependencies.includes(path)),
    );
    for (const [known] of stale) this.models.delete(known);
    const speaks = this.files.readIf(path, setsUpDevice) instanceof SourceFile;
    if (speaks) this.models.delete(path);
    if (stale.length === 0 && !speaks) return false;
    this.whole = undefined;
    return true;
  }

  /** Includes may now resolve otherwise. A file that said nothing still says nothing. */
  layoutChanged(): void {
    for (const [path, model] of this.models) if (model) this.models.delete(path);
    this.whole = undefined;
  }

  private modelsOf(paths: readonly string[]): DeviceModel[] {
    return paths.flatMap((path) => {
      if (!this.models.has(path)) this.models.set(path, this.read(path));
      return this.models.get(path) ?? [];
    });
  }

  private read(path: string): DeviceModel | undefined {
    if (isVulkanHeaderPath(path)) return undefined;
    const file = this.files.readIf(path, setsUpDevice);
    if (file === undefined) return undefined;
    if (!(file instanceof SourceFile))
      return ['binary', 'missing'].includes(file.kind) ? undefined : unseenCreation(path);
    try {
      return readDevices(file, this.layout().hostFor(path));
    } catch {
      // The file that is being checked is not to blame.
      return unseenCreation(path);
    }
  }
}
