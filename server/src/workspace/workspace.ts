import { basename, dirname, join } from 'node:path';
import { describeDevice } from '../device';
import type { AnalyzedDocument } from '../features/document';
import { analyzeFile, SIGN_OF_BLEND_STATE, KeptRoots, mentionsBlendState, type DeviceModel } from '../pipeline';
import type { Edit } from '../rewrite';
import { runRules, type Finding } from '../rules';
import { SourceFile, type Language } from '../syntax';
import { COMPILE_COMMANDS_NAME } from './compile-commands';
import { CONFIG_NAME, type Config } from './config';
import { editConfig, newConfigText, type ConfigChange } from './config-edit';
import type { ConfigProblem } from './config-reader';
import { DeviceScan } from './device-scan';
import { FileError, isFile, statOf } from './disk';
import { FileStore, type TextTest } from './file-store';
import { fixToConvergence, saveEdits, type FileEdits } from './fix';
import { Layout } from './layout';
import { WORKSPACE_LIMITS } from './limits';
import { isCodeName, isOnDisk, normalizePath } from './paths';
import { listSources, type SourceListing } from './source-listing';
import { isVulkanHeaderPath, isVulkanHeaderText } from './system-headers';

export interface WorkspaceDocument extends AnalyzedDocument {
  config: Config;
}

/** How to change the configuration: create the file with `text`, or make `edits` to `file`. */
export type ConfigEdit = { create: string; text: string } | { file: SourceFile; edits: Edit[] } | { refused: string };

interface Analysis {
  document: WorkspaceDocument;
  findings?: readonly Finding[];
}

const SETTINGS_FILES = new Set([CONFIG_NAME, COMPILE_COMMANDS_NAME, '.gitignore']);
const HAS_BLEND_STATE: TextTest = {
  sign: SIGN_OF_BLEND_STATE,
  passes: (text) => !isVulkanHeaderText(text) && mentionsBlendState(text),
};
const NO_FINDINGS: readonly Finding[] = [];

/**
 * Files, settings and what is known about them. A path is absolute, or the URI of a buffer that has no file.
 * `analyze` and `check` give the same object until something that it rests on changes.
 */
export class Workspace {
  private readonly files = new FileStore();
  private layout: Layout;
  private readonly devices = new DeviceScan(this.files, () => this.layout);
  /** Oldest first. */
  private readonly analyses = new Map<string, Analysis>();
  /** Of open files. These outlast an edit to the file itself, and no other change. */
  private readonly keptRoots = new Map<string, KeptRoots>();
  /** The analysed files that asked what the workspace's code enables. */
  private readonly deviceUsers = new Set<string>();

  constructor(roots: readonly string[]) {
    this.layout = new Layout(this.files, roots.map(normalizePath));
  }

  get roots(): readonly string[] {
    return this.layout.index.roots;
  }

  /** The configurations, compilation databases and include paths that were of no use, each with a clause that says why. */
  get passedOver(): ReadonlyMap<string, string> {
    return this.layout.passedOver;
  }

  setRoots(roots: readonly string[]): void {
    this.layoutChanged(roots.map(normalizePath));
  }

  /** The text wins over the disk, for a source file, a configuration or a profile alike. */
  setBuffer(given: string, text: string, language?: Language): void {
    const path = normalizePath(given);
    const opens = isOnDisk(path) && !this.files.buffer(path);
    const isNew = opens && !this.files.watch(path);
    if (this.files.setBuffer(path, text, language)) this.changed(path, isNew);
  }

  closeBuffer(given: string): void {
    const path = normalizePath(given);
    this.files.closeBuffer(path);
    this.keptRoots.delete(path);
    this.changed(path, isOnDisk(path) && !isFile(path));
  }

  /** A file or a folder was created, changed or deleted on disk. */
  fileChanged(given: string): void {
    const path = normalizePath(given);
    const stats = statOf(path);
    const wasKnown = this.files.wasRead(path) || this.layout.index.lists(path);
    const cameOrWent = stats?.isFile() ? isCodeName(path) && !wasKnown : stats !== undefined || wasKnown;
    this.files.forget(path);
    if (wasKnown || cameOrWent) this.files.watch(path);
    if (cameOrWent || !this.files.buffer(path)) this.changed(path, cameOrWent);
  }

  /** Notices changes on disk to the files that were read, for a client that does not report them. */
  refresh(): void {
    for (const path of this.files.changedOnDisk()) this.fileChanged(path);
  }

  /** Without keeping or parsing a file that has no blend state. Throws a FileError. */
  mentionsBlendState(given: string): boolean {
    const path = normalizePath(given);
    if (isVulkanHeaderPath(path)) return false;
    const file = this.files.readIf(path, HAS_BLEND_STATE);
    if (file instanceof FileError) throw file;
    return file !== undefined;
  }

  /** Throws a FileError. */
  analyze(path: string): WorkspaceDocument {
    return this.analysisOf(normalizePath(path)).document;
  }

  /** The findings may lie in other files. There are none for, or in, an excluded file. Throws a FileError. */
  check(given: string): readonly Finding[] {
    const path = normalizePath(given);
    if (!this.analyses.has(path) && !this.files.buffer(path) && !this.mentionsBlendState(path)) return NO_FINDINGS;
    if (this.isExcluded(path)) return NO_FINDINGS;
    const analysis = this.analysisOf(path);
    return (analysis.findings ??= runRules(analysis.document).filter(({ span }) => !this.isExcluded(span.file)));
  }

  /** What `--fix` and Fix All would change, in the files that `mayEdit` accepts. Nothing is changed yet. */
  fix(path: string, mayEdit: (path: string) => boolean): FileEdits[] {
    const findings = this.check(path);
    if (!findings.some(({ fixes }) => fixes.some(({ safe }) => safe))) return [];
    return fixToConvergence(this.analyze(path), findings, (file) => mayEdit(file) && !this.isExcluded(file));
  }

  /** Writes edits to disk. Throws a FileError. */
  save(edits: FileEdits): void {
    saveEdits(edits);
    this.fileChanged(edits.file.path);
  }

  /** The analysed files whose model read this one. */
  dependents(given: string): string[] {
    const path = normalizePath(given);
    return [...this.analyses]
      .filter(([, { document }]) => document.model.dependencies.includes(path))
      .map(([key]) => key);
  }

  /** Any file's current text. */
  read(path: string): SourceFile | undefined {
    const file = this.files.read(normalizePath(path));
    return file instanceof SourceFile ? file : undefined;
  }

  /** The named files, and the C and C++ files in the named folders that git does not ignore. */
  sourceFiles(paths: readonly string[] = this.roots): SourceListing {
    return listSources(paths.map(normalizePath), this.layout);
  }

  isExcluded(path: string): boolean {
    return isOnDisk(path) && this.layout.configs.isExcluded(normalizePath(path));
  }

  configFor(path: string): Config {
    return this.layout.configFor(normalizePath(path));
  }

  configProblems(configPath: string): ConfigProblem[] {
    const config = this.configFor(configPath);
    return config.path === normalizePath(configPath) ? config.problems : [];
  }

  /** For the configuration that governs `path`. A new one goes into the file's root. */
  configEdit(given: string, change: ConfigChange): ConfigEdit {
    const path = normalizePath(given);
    const existing = this.configFor(path).path;
    if (existing === undefined) {
      const folder = isOnDisk(path) ? (this.layout.index.rootOf(path) ?? dirname(path)) : this.roots[0];
      if (folder === undefined) return { refused: `Open a folder first: ${CONFIG_NAME} needs a place.` };
      return { create: join(folder, CONFIG_NAME), text: newConfigText(change) };
    }
    const file = this.read(existing);
    const edits = file && editConfig(file, change);
    return file && edits ? { file, edits } : { refused: `${CONFIG_NAME} is not valid JSON. Mend it first.` };
  }

  private analysisOf(path: string): Analysis {
    let analysis = this.analyses.get(path);
    if (!analysis) {
      this.trim();
      this.analyses.set(path, (analysis = { document: this.analyzeAnew(path) }));
    }
    return analysis;
  }

  private analyzeAnew(path: string): WorkspaceDocument {
    const file = this.files.read(path);
    if (file instanceof FileError) throw file;
    const config = this.layout.configFor(path);
    const host = this.layout.hostFor(path);
    const isVulkans = isVulkanHeaderPath(path) || isVulkanHeaderText(file.text);
    if (this.files.buffer(path) && !this.keptRoots.has(path)) this.keptRoots.set(path, new KeptRoots());
    const model = analyzeFile(isVulkans ? new SourceFile(path, '') : file, host, this.keptRoots.get(path));
    const code = (wanted: readonly string[]): Iterable<DeviceModel> => {
      this.deviceUsers.add(path);
      return this.devices.modelsFor(path, wanted);
    };
    const device = describeDevice({ configured: config.values.device, profiles: config.profiles, code });
    return { file, host, model, device, config, severities: config.values.rules, preview: config.values.preview };
  }

  private changed(path: string, cameOrWent: boolean): void {
    const devicesChanged = this.devices.fileChanged(path);
    if (cameOrWent || SETTINGS_FILES.has(basename(path)) || this.layout.configs.readsProfileFile(path)) {
      this.layoutChanged(this.roots);
    } else {
      for (const [open, { dependencies }] of this.keptRoots)
        if (dependencies.includes(path)) this.keptRoots.delete(open);
      for (const stale of [path, ...this.dependents(path), ...(devicesChanged ? this.deviceUsers : [])])
        this.drop(stale);
    }
  }

  private layoutChanged(roots: readonly string[]): void {
    this.layout = new Layout(this.files, roots);
    this.devices.layoutChanged();
    this.analyses.clear();
    this.keptRoots.clear();
    this.deviceUsers.clear();
  }

  private trim(): void {
    const closed = [...this.analyses.keys()].filter((path) => !this.files.buffer(path));
    for (const path of closed.slice(0, -WORKSPACE_LIMITS.cachedAnalyses)) this.drop(path);
    this.files.trim();
  }

  private drop(path: string): void {
    this.analyses.delete(path);
    this.deviceUsers.delete(path);
  }
}
