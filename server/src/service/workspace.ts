import { describeDevice, isRequestedByMacro } from '../device';
import { mayHaveModel, modelOf, signsOf } from '../engine';
import type { AnalyzedDocument } from '../features/document';
import { preparePlan, type DeviceModel } from '../pipeline';
import {
  dirname,
  FileError,
  FileStore,
  isOnDisk,
  isVulkanHeaderPath,
  isVulkanHeaderText,
  join,
  LateReads,
  Memo,
  normalizePath,
  WORKSPACE_LIMITS,
  type FileSystem,
  resolveWritten,
  type IndexProgress,
  type Project,
  isHeaderName,
} from '../project';
import type { Edit } from '../rewrite';
import { runRules, type Finding } from '../rules';
import { SourceFile, type Language } from '../syntax';
import { deviceModelsFor } from './device-scan';
import { CONFIG_NAME, type Config } from './config';
import { editConfig, newConfigText, type ConfigChange } from './config-edit';
import type { ConfigProblem } from './config-reader';
import { fixToConvergence, type FileEdits } from './fix';
import { Layout, type WorkspaceOptions } from './layout';

import { listSources, type SourceListing } from './source-listing';

export interface WorkspaceDocument extends AnalyzedDocument {
  config: Config;
}

/** How to change the configuration: create the file with `text`, or make `edits` to `file`. */
export type ConfigEdit = { create: string; text: string } | { file: SourceFile; edits: Edit[] } | { refused: string };

interface Analysis {
  document: Memo<WorkspaceDocument>;
  findings: Memo<readonly Finding[]>;
}

const NO_FINDINGS: readonly Finding[] = [];

/**
 * Files, settings and what is known about them. A path is absolute, or the URI of a buffer that has no file.
 * `analyze` and `check` give the same object until something that it rests on changes.
 */
export class Workspace {
  private readonly files: FileStore;
  private layout: Layout;
  /** Oldest first. */
  private readonly analyses = new Map<string, Analysis>();

  constructor(
    private readonly system: FileSystem,
    roots: readonly string[],
    private options: WorkspaceOptions = {},
  ) {
    this.files = new FileStore(system);
    this.layout = new Layout(this.files, roots.map(normalizePath), options);
  }

  get project(): Project {
    return this.layout.project;
  }

  get roots(): readonly string[] {
    return this.project.index.roots;
  }

  /** The configurations, compilation databases and include paths that were of no use, each with a clause that says why. */
  get passedOver(): ReadonlyMap<string, string> {
    return this.layout.passedOver;
  }

  setRoots(roots: readonly string[]): void {
    this.layoutChanged(roots.map(normalizePath));
  }

  /** The compilation database for every file, in place of the nearest one. A relative path starts at the first root. */
  setCompileCommands(written: string): void {
    const [root] = this.roots;
    const path = written && root !== undefined ? resolveWritten(this.system, root, written) : undefined;
    if (path === this.options.compileCommands) return;
    this.options = { ...this.options, compileCommands: path };
    this.layoutChanged(this.roots);
  }

  /** With `indexesInBackground`: builds the index for about so long, until the project is settled. */
  indexSome(milliseconds: number): IndexProgress {
    const { project } = this;
    const end = performance.now() + milliseconds;
    const hadWords = !project.words.isBuilding;
    const { done, total } = project.words.advance(() => performance.now() < end);
    // The last step is the work on the whole project. What it has done when it is cancelled is kept.
    if (!hadWords) return { done: Math.min(done, total - 1), total };
    preparePlan(project);
    signsOf(project);
    project.words.settle();
    return { done, total };
  }

  /** For work done from inside a checkpoint. It throws `Cancelled` if it needs what was interrupted. */
  aside<Result>(work: () => Result): Result {
    return this.files.recorder.aside(work);
  }

  /** What `work` asks is answered without waiting for work on the whole project, if that was done once before. */
  hurrying<Result>(work: () => Result): Result {
    return this.files.recorder.hurrying(work);
  }

  /** What `work` asks is answered as a new workspace would. A host that hurries must ask all else through this. */
  exactly<Result>(work: () => Result): Result {
    return this.files.recorder.exactly(work);
  }

  /** Whether a hurried answer may differ from the exact one. */
  get isBehind(): boolean {
    return this.files.recorder.isBehind;
  }

  /** The text wins over the disk, for a source file, a configuration or a profile alike. */
  setBuffer(given: string, text: string, language?: Language): void {
    const path = normalizePath(given);
    const opens = isOnDisk(path) && !this.files.buffer(path);
    if (opens && isHeaderName(path)) this.analyses.delete(path);
    const isNew = opens && !this.files.watch(path);
    if (this.files.setBuffer(path, text, language)) this.changed(path, isNew);
  }

  closeBuffer(given: string): void {
    const path = normalizePath(given);
    this.files.closeBuffer(path);
    this.changed(path, isOnDisk(path) && this.system.status(path)?.kind !== 'file');
  }

  /** A file or a folder was created, changed or deleted on disk. */
  fileChanged(given: string): void {
    const path = normalizePath(given);
    const status = this.system.status(path);
    const wasKnown = this.files.wasRead(path) || this.project.index.lists(path);
    const cameOrWent =
      status?.kind === 'file' ? !wasKnown && this.project.index.wouldList(path) : status !== undefined || wasKnown;
    this.files.forget(path);
    if (wasKnown || cameOrWent) this.files.watch(path);
    if (cameOrWent || !this.files.buffer(path)) this.changed(path, cameOrWent);
  }

  /** Notices changes on disk to the files that were read, for a client that does not report them. */
  refresh(): void {
    for (const path of this.files.changedOnDisk()) this.fileChanged(path);
  }

  /** False only when the file has no part in any blend state. Most files are not parsed for it. Throws a FileError. */
  mentionsBlendState(given: string, withPresets = true): boolean {
    const path = normalizePath(given);
    if (isVulkanHeaderPath(path)) return false;
    const { project } = this;
    const isIndexed = project.isSettled() && project.words.covers(path) && !this.files.isUnreadable(path);
    if (isIndexed && !this.files.buffer(path)) {
      return mayHaveModel(path, project, withPresets) || (isHeaderName(path) && this.options.withUsers !== false);
    }
    const file = this.files.read(path);
    if (file instanceof FileError) throw file;
    return !isVulkanHeaderText(file.text);
  }

  /** Throws a FileError. */
  analyze(path: string): WorkspaceDocument {
    return this.analysisOf(normalizePath(path)).document.get();
  }

  /** The findings may lie in other files. There are none for, or in, an excluded file. Throws a FileError. */
  check(given: string): readonly Finding[] {
    const path = normalizePath(given);
    if (!this.analyses.has(path) && !this.files.buffer(path) && !this.mentionsBlendState(path, false))
      return NO_FINDINGS;
    if (this.isExcluded(path)) return NO_FINDINGS;
    return this.analysisOf(path).findings.get();
  }

  /** What `--fix` and Fix All would change, in the files that `mayEdit` accepts. Nothing is changed yet. */
  fix(path: string, mayEdit: (path: string) => boolean): FileEdits[] {
    const findings = this.check(path);
    if (!findings.some(({ fixes }) => fixes.some(({ safe }) => safe))) return [];
    return fixToConvergence(this.analyze(path), findings, (file) => mayEdit(file) && !this.isExcluded(file));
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
      const folder = isOnDisk(path) ? (this.project.index.rootOf(path) ?? dirname(path)) : this.roots[0];
      if (folder === undefined) return { refused: `Open a folder first: ${CONFIG_NAME} needs a place.` };
      return { create: join(folder, CONFIG_NAME), text: newConfigText(change) };
    }
    const file = this.read(existing);
    const edits = file && editConfig(file, change);
    return file && edits ? { file, edits } : { refused: `${CONFIG_NAME} is not valid JSON. Mend it first.` };
  }

  private analysisOf(path: string): Analysis {
    const { recorder } = this.files;
    if (recorder.interruptions === 0) this.trim();
    let analysis = this.analyses.get(path);
    if (!analysis) {
      const document = new Memo(recorder, () => this.documentOf(path));
      const findings = new Memo<readonly Finding[]>(recorder, () =>
        runRules(document.get()).filter(({ span }) => !this.isExcluded(span.file)),
      );
      this.analyses.set(path, (analysis = { document, findings }));
    }
    return analysis;
  }

  private documentOf(path: string): WorkspaceDocument {
    const file = this.files.read(path);
    if (file instanceof FileError) throw file;
    const config = this.layout.configFor(path);
    const host = this.project.hostFor(path);
    const isVulkans = isVulkanHeaderPath(path) || isVulkanHeaderText(file.text);
    const model = modelOf(isVulkans ? new SourceFile(path, '') : file, host, {
      withUsers: this.options.withUsers !== false || !!this.files.buffer(path),
    });
    // A device asks about the code only when a rule or a hover asks it.
    const lateReads = new LateReads(this.files.recorder);
    const code = (wanted: readonly string[]): Iterable<DeviceModel> =>
      lateReads.of(deviceModelsFor(this.project, path, wanted));
    const device = describeDevice({
      configured: config.values.device,
      profiles: config.profiles,
      code,
      isPending: !this.project.isSettled(),
      isRequested: (feature) => isRequestedByMacro(host.project, feature),
    });
    return { file, host, model, device, config, severities: config.values.rules, preview: config.values.preview };
  }

  private changed(path: string, cameOrWent: boolean): void {
    if (cameOrWent || this.layout.restsOn(path)) this.layoutChanged(this.roots);
  }

  private layoutChanged(roots: readonly string[]): void {
    // Once the words of nearly all files are known, the few new ones are not worth a second wait.
    const indexesInBackground = !this.project.isSettled() || (roots !== this.roots && this.options.indexesInBackground);
    this.layout = new Layout(this.files, roots, { ...this.options, indexesInBackground });

    this.analyses.clear();
  }

  private trim(): void {
    const closed = [...this.analyses.keys()].filter((path) => !this.files.buffer(path));
    for (const path of closed.slice(0, -WORKSPACE_LIMITS.cachedAnalyses)) this.analyses.delete(path);
    this.project.trim();
  }
}
