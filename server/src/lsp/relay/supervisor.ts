/** Keeps a worker running. When one dies, the next is told all that it knew, and to leave out what it died of. */
import type { Worker } from 'node:worker_threads';
import type { CancellationToken } from 'vscode-jsonrpc/node';
import { cancelledError, describeFailure, ERROR, LOG_LEVEL, RequestError } from '../errors';
import { INDEX, uriIn, type Change, type FromWorker, type Reply, type Request } from '../messages';
import { CHECK_WORKSPACE, type CheckSummary } from '../protocol';
import type { Mirror } from './mirror';
import type { Outbox } from './outbox';

/** Of deaths in a row that nothing new can be blamed for. */
const MOST_RESTARTS = 2;

const NOT_BEGUN: CheckSummary = { files: 0, errors: 0, warnings: 0, notes: 0, cancelled: true };

interface Pending {
  request: Request;
  settle(reply: Reply): void;
  isCancelled?: boolean;
}

export class Supervisor {
  private session: { mirror: Mirror; outbox: Outbox } | undefined;
  private readonly pending = new Map<number, Pending>();
  private readonly answers = new Set<Promise<unknown>>();
  private readonly skipped = new Set<string>();
  private subject: string | undefined;
  private hasCheckedWorkspace = false;
  private unexplainedDeaths = 0;
  private lastId = 0;

  constructor(
    private worker: Worker,
    private readonly spawn: () => Worker,
  ) {
    this.watch();
  }

  start(mirror: Mirror, outbox: Outbox): void {
    this.session = { mirror, outbox };
    this.replay();
  }

  /** A file gets another try once it has changed. */
  tell(change: Change): void {
    this.worker.postMessage(change);
    const uris = change.kind === 'edited' ? [change.snapshot.uri] : change.kind === 'disk' ? change.changed : [];
    if (uris.filter((uri) => this.skipped.delete(uri)).length > 0) this.tellSkipped();
  }

  ask(method: string, params: unknown, token?: CancellationToken): Promise<unknown> {
    const request: Request = { kind: 'request', id: ++this.lastId, method, params };
    const answer = new Promise((resolve, reject) => {
      const listener = token?.onCancellationRequested(() => this.cancel(request.id));
      const settle = (reply: Reply): void => {
        listener?.dispose();
        this.pending.delete(request.id);
        this.answers.delete(answer);
        if (reply.kind === 'error' && reply.code === ERROR.cancelled && method === CHECK_WORKSPACE)
          return resolve(NOT_BEGUN);
        if (reply.kind === 'error') return reject(new RequestError(reply.code, reply.message));
        this.hasCheckedWorkspace ||= method === CHECK_WORKSPACE;
        resolve(reply.result);
      };
      this.pending.set(request.id, { request, settle });
    });
    this.answers.add(answer);
    if (token?.isCancellationRequested)
      this.receive({ kind: 'error', id: request.id, code: ERROR.cancelled, message: cancelledError().message });
    else this.worker.postMessage(request);
    return answer;
  }

  /** Settles when each request has its reply. Those on the whole workspace are cut short. */
  async finish(): Promise<void> {
    for (const { request } of this.pending.values()) if (uriIn(request.params) === undefined) this.cancel(request.id);
    await Promise.allSettled(this.answers);
  }

  private cancel(id: number): void {
    const pending = this.pending.get(id);
    if (pending) pending.isCancelled = true;
    this.worker.postMessage({ kind: 'cancel', id });
  }

  private watch(): void {
    let cause: unknown = 'It stopped by itself.';
    this.worker.on('message', (message: FromWorker) => this.receive(message));
    this.worker.on('error', (error) => (cause = error));
    // All that it sent is delivered before this.
    this.worker.on('exit', () => this.restart(cause));
  }

  private receive(message: FromWorker): void {
    const outbox = this.session?.outbox;
    switch (message.kind) {
      case 'result':
      case 'error':
        return this.pending.get(message.id)?.settle(message);
      case 'notification':
        return outbox?.notify(message.method, message.params);
      case 'hintsChanged':
        return outbox?.refreshHints();
      case 'indexed':
        return outbox?.indexed(message);
      case 'working':
        this.subject = message.subject;
    }
  }

  private restart(cause: unknown): void {
    const { subject } = this;
    const failure = describeFailure(
      subject === INDEX ? 'Indexing' : `The analysis${subject ? ` of ${subject}` : ''}`,
      cause,
    );
    this.session?.outbox.log(LOG_LEVEL.error, failure);
    const isExplained = subject !== undefined && !this.skipped.has(subject);
    this.unexplainedDeaths = isExplained ? 0 : this.unexplainedDeaths + 1;
    if (this.unexplainedDeaths > MOST_RESTARTS) {
      process.stderr.write(`vkblend: ${failure}\n`);
      process.exit(1);
    }
    if (subject !== undefined) this.skipped.add(subject);
    this.subject = undefined;
    this.worker = this.spawn();
    this.watch();
    this.session?.outbox.workerDied();
    this.replay();
  }

  private replay(): void {
    if (!this.session) return;
    const [start, ...opened] = this.session.mirror.replay();
    this.worker.postMessage(start);
    this.tellSkipped();
    for (const change of opened) this.worker.postMessage(change);
    for (const { request, isCancelled } of this.pending.values()) {
      this.worker.postMessage(request);
      if (isCancelled) this.cancel(request.id);
    }
    const isChecking = [...this.pending.values()].some(({ request }) => request.method === CHECK_WORKSPACE);
    if (this.hasCheckedWorkspace && !isChecking) this.ask(CHECK_WORKSPACE, {}).catch(() => undefined);
  }

  private tellSkipped(): void {
    this.worker.postMessage({ kind: 'skip', subjects: [...this.skipped] } satisfies Change);
  }
}
