/** What the server says to the client unasked. */
import type { MessageConnection } from 'vscode-jsonrpc/node';
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { describeFailure, LOG_LEVEL } from '../errors';
import type { IndexProgress } from '../messages';
import { PUBLISH_DIAGNOSTICS } from '../protocol';
import type { Mirror } from './mirror';

/** An index that is built sooner than this, in milliseconds, shows no progress. */
const QUIET_INDEXING = 200;

interface Indexing {
  since: number;
  percentage: number;
  /** Settles once the client has taken the token. It is undefined if the client refused. */
  token?: Promise<string | undefined>;
}

export class Outbox {
  private readonly withDiagnostics = new Set<string>();
  private indexing: Indexing | undefined;
  private tokens = 0;

  constructor(
    private readonly connection: MessageConnection,
    private readonly mirror: Mirror,
  ) {}

  request<Result>(method: string, params: object): Promise<Result> {
    return this.connection.sendRequest(method, params);
  }

  notify(method: string, params: unknown): void {
    if (method === PUBLISH_DIAGNOSTICS) this.publish(params as PublishDiagnosticsParams);
    else this.send(method, params);
  }

  log(type: number, message: string): void {
    this.send('window/logMessage', { type, message });
  }

  refreshHints(): void {
    if (!this.mirror.client.refreshesInlayHints) return;
    this.connection
      .sendRequest('workspace/inlayHint/refresh')
      .catch((error: unknown) => this.log(LOG_LEVEL.error, describeFailure('Refreshing hints', error)));
  }

  indexed({ done, total }: IndexProgress): void {
    if (done >= total) return this.endIndexing();
    const indexing = (this.indexing ??= { since: performance.now(), percentage: -1 });
    const percentage = Math.floor((100 * done) / total);
    const isQuiet = !this.mirror.client.showsProgress || performance.now() - indexing.since < QUIET_INDEXING;
    if (isQuiet || percentage <= indexing.percentage) return;
    indexing.percentage = percentage;
    const step = indexing.token ? { kind: 'report' } : { kind: 'begin', title: 'Indexing blend state' };
    indexing.token ??= this.createToken();
    this.progress(indexing, { ...step, percentage, message: `${done} of ${total} files` });
  }

  /** A new worker knows nothing of what the last one published. It publishes anew for each open file. */
  workerDied(): void {
    this.endIndexing();
    for (const uri of this.withDiagnostics) {
      if (this.mirror.versionOf(uri) === undefined) this.publish({ uri, diagnostics: [] });
    }
  }

  private publish({ uri, version, diagnostics }: PublishDiagnosticsParams): void {
    // The worker is about to hear of the newer text, and will publish for that.
    if (version !== undefined && version !== this.mirror.versionOf(uri)) return;
    if (diagnostics.length > 0) this.withDiagnostics.add(uri);
    else this.withDiagnostics.delete(uri);
    this.send(PUBLISH_DIAGNOSTICS, {
      uri,
      version: this.mirror.client.diagnosticVersions ? version : undefined,
      diagnostics,
    });
  }

  private createToken(): Promise<string | undefined> {
    const token = `vkblend-index-${++this.tokens}`;
    return this.request('window/workDoneProgress/create', { token }).then(
      () => token,
      () => undefined,
    );
  }

  private progress({ token }: Indexing, value: object): void {
    void token?.then((accepted) => accepted && this.send('$/progress', { token: accepted, value }));
  }

  private endIndexing(): void {
    if (this.indexing) this.progress(this.indexing, { kind: 'end' });
    this.indexing = undefined;
  }

  private send(method: string, params: unknown): void {
    // A write fails only when the client has gone, which ends the process.
    this.connection.sendNotification(method, params).catch(() => undefined);
  }
}
