import { setImmediate as nextTurn } from 'node:timers/promises';
import { hasBlendState } from '../features/state-list';
import { limitFinding, type Finding } from '../rules';
import { FileError, isInside, type WorkspaceDocument } from '../workspace';
import { Problems } from './problems';
import { ANALYZED_NOTIFICATION, type AnalyzedParams } from './protocol';
import type { Session } from './session';

/** The library hands over one message in each turn of the event loop, after a turn or two of decoding. */
const QUIET_TURNS = 3;

/** What the last check of a file rested on. The document is kept only for an open file. */
interface Checked {
  document?: WorkspaceDocument;
  version?: number;
  dependencies: readonly string[];
}

/**
 * Decides which files to check, and when. There is no timer: it waits only until the messages that have already come
 * are handled, so a burst of edits is checked once, and a single edit at once.
 */
export class Checker {
  readonly problems: Problems;
  private readonly checked = new Map<string, Checked>();
  /** The files of the last Check Workspace. Their diagnostics stay, and stay current, while they are closed. */
  private kept = new Set<string>();
  private openQueue = new Set<string>();
  private readonly closedQueue = new Set<string>();
  private readonly logged = new Set<string>();
  private events = 0;
  private running = false;

  constructor(private readonly session: Session) {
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
    this.schedule(() => false);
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

  checkNow(path: string): void {
    this.openQueue.delete(path);
    this.closedQueue.delete(path);
    try {
      this.check(path);
    } catch (error) {
      this.checked.delete(path);
      this.problems.set(path, this.failureOf(path, error));
    }
    this.logPassedOver();
    this.publish();
  }

  /** A broken compile database or a missing include path is no fault of the code, so it goes to the log, once. */
  private logPassedOver(): void {
    for (const [path, reason] of this.session.workspace.passedOver) {
      const line = `${path} was not used: ${reason}.`;
      if (!this.logged.has(line)) this.session.connection.console.warn(line);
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
    this.events++;
    if (this.running) return;
    this.running = true;
    this.drain()
      .catch((error: unknown) => this.session.logFailure('Publishing diagnostics', error))
      .finally(() => (this.running = false));
  }

  private async drain(): Promise<void> {
    for (;;) {
      for (let quiet = 0; quiet < QUIET_TURNS;) {
        const before = this.events;
        await nextTurn();
        quiet = this.events === before ? quiet + 1 : 0;
      }
      const [path] = this.openQueue.size > 0 ? this.openQueue : this.closedQueue;
      if (path === undefined) return this.publish();
      this.checkNow(path);
    }
  }

  private check(path: string): void {
    const { workspace, documents } = this.session;
    const version = documents.versionOf(path);
    if (!documents.holdsCode(path)) return this.problems.set(path, [], workspace.configProblems(path));
    if (version === undefined && !workspace.mentionsBlendState(path)) {
      this.checked.delete(path);
      return this.problems.set(path, [], workspace.configFor(path).problems);
    }
    const document = workspace.analyze(path);
    const last = this.checked.get(path);
    if (last?.document === document && last.version === version) return;
    const { dependencies } = document.model;
    this.checked.set(path, version === undefined ? { dependencies } : { document, version, dependencies });
    this.problems.set(path, workspace.check(path), document.config.problems);
    if (version !== undefined) this.announce(document, version, last?.version === version);
  }

  /** The client asks for new hints after an edit by itself, but cannot know that a header changed them. */
  private announce({ file, model }: WorkspaceDocument, version: number, sameText: boolean): void {
    const { connection, client, documents } = this.session;
    const params: AnalyzedParams = { uri: documents.uriOf(file.path), version, hasBlendState: hasBlendState(model) };
    if (client.panel) void connection.sendNotification(ANALYZED_NOTIFICATION, params);
    if (sameText && params.hasBlendState) this.session.refreshInlayHints();
  }

  /** A file that could not be checked must not look like one with no problems. */
  private failureOf(path: string, error: unknown): Finding[] {
    const span = { file: path, start: 0, end: 0 };
    if (error instanceof FileError) {
      return error.kind === 'missing' ? [] : [limitFinding(span, `This file was not checked: ${error.message}.`)];
    }
    this.session.logFailure(`Checking ${path}`, error);
    return [
      limitFinding(
        span,
        "This file was not checked, because of a fault in Vulkan Blend. The server's log has the details.",
      ),
    ];
  }

  private forget(path: string): void {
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
