import { Cancelled } from '../common/checkpoint';
import { hasBlendState } from '../features/state-list';
import { FileError, isInside } from '../project';
import { limitFinding, type Finding } from '../rules';
import type { WorkspaceDocument } from '../service';
import { LOG_LEVEL } from './errors';
import { INDEX } from './messages';
import { Problems } from './problems';
import { ANALYZED_NOTIFICATION, type AnalyzedParams } from './protocol';
import type { Task } from './scheduler';
import type { Session } from './session';

const INDEX_SLICE_MS = 50;
const SEE_LOG = "The server's log has the details.";

/** A file that could not be checked must not look like one with no problems. */
const notChecked = (path: string, reason: string): Finding =>
  limitFinding({ file: path, start: 0, end: 0 }, `This file was not checked: ${reason}`);

/** What the last check of a file rested on. The document is kept only for an open file. */
interface Checked {
  document?: WorkspaceDocument;
  version?: number;
  dependencies: readonly string[];
}

/** Decides which files to check, and in what order. There is no timer: a newer edit interrupts the check of an older. */
export class Checker {
  readonly problems: Problems;
  private readonly checked = new Map<string, Checked>();
  /** The files of the last Check Workspace. Their diagnostics stay, and stay current, while they are closed. */
  private kept = new Set<string>();
  private openQueue = new Set<string>();
  /** The open files whose last check may have lagged. */
  private readonly behind = new Set<string>();
  private readonly closedQueue = new Set<string>();
  private readonly logged = new Set<string>();
  private readonly waiting: Task[] = [];

  constructor(
    private readonly session: Session,
    private readonly wake: () => void,
  ) {
    this.problems = new Problems(session);
  }

  /** A buffer was opened, edited or closed. */
  bufferChanged(path: string): void {
    this.problems.touch(path);
    if (this.session.documents.versionOf(path) !== undefined) this.openQueue = new Set([path, ...this.openQueue]);
    else if (this.kept.has(path)) this.closedQueue.add(path);
    else this.forget(path);
    this.schedule((source) => this.readsFrom(source, path));
  }

  /** Files or folders changed on disk. A finding may rest on a device that any file creates. */
  diskChanged(paths: readonly string[]): void {
    for (const path of paths) if (this.kept.has(path)) this.closedQueue.add(path);
    this.schedule((source) => this.problems.hasFindings(source) || paths.some((path) => this.readsFrom(source, path)));
  }

  rootsChanged(): void {
    const { roots } = this.session.workspace;
    this.keep([...this.kept].filter((path) => roots.some((root) => isInside(root, path))));
    this.schedule(() => true);
  }

  settingsChanged(): void {
    this.problems.touchAll();
    // Forgetting what the open files rested on makes each be announced again.
    for (const path of this.session.documents.paths()) this.checked.delete(path);
    this.schedule(() => true);
  }

  /** Starts a Check Workspace, in place of the last one. */
  keep(paths: readonly string[]): void {
    const earlier = this.kept;
    this.kept = new Set(paths);
    for (const path of earlier) {
      if (!this.kept.has(path) && this.session.documents.versionOf(path) === undefined) this.forget(path);
    }
    this.publish();
  }

  /** Open files come first, and then the index, which all else needs. */
  nextTask(): Task | undefined {
    const [open] = this.openQueue;
    const [closed] = this.closedQueue;
    const { workspace, skipped, documents } = this.session;
    if (open !== undefined) return { subject: documents.uriOf(open), run: () => this.checkInHurry(open) };
    this.publish();
    if (workspace.isBehind) for (const path of documents.paths()) this.behind.add(path);
    const [behind] = this.behind;
    if (behind !== undefined) return { ...this.taskFor(behind), givesWay: true };
    if (!workspace.project.isSettled() && !skipped.has(INDEX)) return { subject: INDEX, run: () => this.indexSome() };
    return this.waiting[0] ?? (closed === undefined ? undefined : this.taskFor(closed));
  }

  /** Runs `work` once the open files are checked, and again if it is interrupted. */
  inBackground<Result>(path: string | undefined, work: () => Result): Promise<Result> {
    return new Promise((resolve, reject) => {
      const run = (): void => {
        try {
          resolve(this.session.workspace.exactly(work));
        } catch (error) {
          if (error instanceof Cancelled) throw error;
          reject(error);
        }
        this.waiting.shift();
      };
      this.waiting.push({ subject: path && this.session.documents.uriOf(path), run });
      this.wake();
    });
  }

  checkNow(path: string): void {
    try {
      this.check(path);
    } catch (error) {
      const findings = this.failureOf(path, error);
      this.checked.delete(path);
      this.problems.set(path, findings);
    }
    this.behind.delete(path);
    this.openQueue.delete(path);
    this.closedQueue.delete(path);
    this.logPassedOver();
    this.publish();
  }

  private indexSome(): void {
    const { session } = this;
    try {
      session.send({ kind: 'indexed', ...session.workspace.indexSome(INDEX_SLICE_MS) });
    } catch (error) {
      session.logFailure('Indexing', error);
      session.skipped = new Set([...session.skipped, INDEX]);
      session.send({ kind: 'indexed', done: 0, total: 0 });
    }
    const { project } = session.workspace;
    if (!project.isSettled()) return;
    const message = project.words.refusal;
    if (message) session.notify('window/showMessage', { type: LOG_LEVEL.warning, message });
    this.schedule(() => true);
  }

  private taskFor(path: string): Task {
    return {
      subject: this.session.documents.uriOf(path),
      run: () => this.session.workspace.exactly(() => this.checkNow(path)),
    };
  }

  private checkInHurry(path: string): void {
    const wasBehind = this.behind.has(path);
    this.session.workspace.hurrying(() => this.checkNow(path));
    if (wasBehind) this.behind.add(path);
  }

  /** A broken compile database or a missing include path is no fault of the code, so it goes to the log, once. */
  private logPassedOver(): void {
    for (const [path, reason] of this.session.workspace.passedOver) {
      const line = `${path} was not used: ${reason}.`;
      if (!this.logged.has(line)) this.session.warn(line);
      this.logged.add(line);
    }
  }

  /** Any JSON file may be a configuration, a profile or the compile commands. */
  private readsFrom(source: string, path: string): boolean {
    return path.endsWith('.json') || (this.checked.get(source)?.dependencies.includes(path) ?? false);
  }

  /** Asking about an open file that nothing touched costs almost nothing, so all of them are asked about. */
  private schedule(isStale: (closedSource: string) => boolean): void {
    for (const path of this.session.documents.paths()) this.openQueue.add(path);
    for (const path of this.kept) {
      const known = this.checked.has(path) || this.problems.hasFindings(path);
      if (known && !this.openQueue.has(path) && isStale(path)) this.closedQueue.add(path);
    }
  }

  private check(path: string): void {
    const { workspace, documents } = this.session;
    const version = documents.versionOf(path);
    if (this.session.skipped.has(path)) {
      this.checked.delete(path);
      return this.problems.set(path, [
        notChecked(path, `it ran the analysis out of memory, or stopped it. ${SEE_LOG}`),
      ]);
    }
    if (!documents.holdsCode(path)) return this.problems.set(path, [], workspace.configProblems(path));
    if (version === undefined && !workspace.mentionsBlendState(path)) {
      this.checked.delete(path);
      return this.problems.set(path, [], workspace.configFor(path).problems);
    }
    const document = workspace.analyze(path);
    const last = this.checked.get(path);
    if (last?.document === document && last.version === version) return;
    const findings = workspace.check(path);
    const { dependencies } = document.model;
    this.checked.set(path, version === undefined ? { dependencies } : { document, version, dependencies });
    this.problems.set(path, findings, document.config.problems);
    if (version !== undefined) this.announce(document, version, last?.version === version);
  }

  /** The client asks for new hints after an edit by itself, but cannot know that a header changed them. */
  private announce({ file, model }: WorkspaceDocument, version: number, sameText: boolean): void {
    const { client, documents } = this.session;
    const params: AnalyzedParams = { uri: documents.uriOf(file.path), version, hasBlendState: hasBlendState(model) };
    if (client.panel) this.session.notify(ANALYZED_NOTIFICATION, params);
    if (sameText && params.hasBlendState) this.session.send({ kind: 'hintsChanged' });
  }

  private failureOf(path: string, error: unknown): Finding[] {
    if (error instanceof FileError) return error.kind === 'missing' ? [] : [notChecked(path, `${error.message}.`)];
    this.session.logFailure(`Checking ${path}`, error);
    return [notChecked(path, `Vulkan Blend has a fault. ${SEE_LOG}`)];
  }

  private forget(path: string): void {
    this.behind.delete(path);
    this.checked.delete(path);
    this.openQueue.delete(path);
    this.closedQueue.delete(path);
    this.problems.set(path, []);
  }

  /** A file's list waits for the open files that read it, so that it is never shown incomplete. */
  private publish(): void {
    this.problems.publish((path) => {
      const finders = this.problems.sourcesFor(path);
      return [...this.openQueue].some(
        (source) =>
          source === path || finders.includes(source) || this.checked.get(source)?.dependencies.includes(path),
      );
    });
  }
}
