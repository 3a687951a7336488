/**
 * The order of the worker's work: changes and requests as they came, and then background tasks. All of it is
 * synchronous, so news is read at checkpoints inside it. A change interrupts the work, which is later run again and
 * finds its finished parts cached. A request about another file is answered there and then.
 */
import { Cancelled, setCheckpointHook } from '../common/checkpoint';
import { uriIn, type Change, type Request } from './messages';

/** After its document is edited, a request has this long in milliseconds. A quick answer may still be of use. */
const GRACE = 25;

export interface Task {
  subject: string | undefined;
  /** Its file has an answer already, so a request about that file need not wait for it. */
  givesWay?: boolean;
  run(): void;
}

export interface SchedulerHost {
  /** The next message, if one has come. */
  receive(): Change | Request | { kind: 'cancel'; id: number } | undefined;
  apply(change: Change): void;
  /** Replies, now or later, unless it throws `Cancelled`. */
  serve(request: Request): void;
  cancel(id: number, isAbandoned: boolean): void;
  /** Replies to a request whose document has changed. */
  outdate(request: Request): void;
  /** Whether it can be answered with no analysis of its own file. */
  isLight(request: Request): boolean;
  /** Runs work from inside other work. */
  aside(work: () => void): void;
  /** The same task again, until it has run to its end. */
  nextTask(): Task | undefined;
  workingOn(subject: string | undefined): void;
}

type Queued = (Change | Request) & { cameAt: number };

interface Running {
  subject: string | undefined;
  request?: Request;
  givesWay?: boolean;
  isCancelled?: boolean;
}

const isRequest = (message: Queued): message is Request & Queued => message.kind === 'request';

export class Scheduler {
  private readonly queue: Queued[] = [];
  /** Outermost first. */
  private readonly running: Running[] = [];
  private isAwake = false;

  constructor(private readonly host: SchedulerHost) {
    setCheckpointHook(() => this.checkpoint());
  }

  accept(message: NonNullable<ReturnType<SchedulerHost['receive']>>): void {
    if (message.kind === 'cancel') this.cancel(message.id);
    else this.queue.push({ ...message, cameAt: performance.now() });
    this.wake();
  }

  wake(): void {
    if (this.isAwake) return;
    this.isAwake = true;
    setImmediate(() => {
      this.isAwake = false;
      if (this.step()) this.wake();
    });
  }

  private cancel(id: number): void {
    const at = this.queue.findIndex((queued) => isRequest(queued) && queued.id === id);
    if (at >= 0) this.queue.splice(at, 1);
    for (const job of this.running) if (job.request?.id === id) job.isCancelled = true;
    this.host.cancel(id, at >= 0);
  }

  private receiveAll(): void {
    for (let message = this.host.receive(); message; message = this.host.receive()) this.accept(message);
  }

  /** Returns whether there may be more to do. */
  private step(): boolean {
    this.receiveAll();
    for (let next = this.queue.shift(); next; next = this.queue.shift()) {
      if (isRequest(next)) {
        if (!this.serve(next)) this.queue.push(next);
        return true;
      }
      this.host.apply(next);
    }
    const task = this.host.nextTask();
    if (task) this.run({ subject: task.subject, givesWay: task.givesWay }, task.run);
    return task !== undefined;
  }

  /** Returns whether the request is dealt with. */
  private serve(request: Request): boolean {
    const job: Running = { subject: uriIn(request.params), request };
    const work = (): void => this.host.serve(request);
    if (this.run(job, this.running.length > 0 ? () => this.host.aside(work) : work)) return true;
    if (job.isCancelled) this.host.cancel(request.id, true);
    else if (this.editOf(job)) this.host.outdate(request);
    else return false;
    return true;
  }

  /** Returns false when it was interrupted. */
  private run(job: Running, work: () => void): boolean {
    this.running.push(job);
    this.host.workingOn(job.subject);
    try {
      work();
      return true;
    } catch (error) {
      if (error instanceof Cancelled) return false;
      throw error;
    } finally {
      this.running.pop();
      this.host.workingOn(this.running.at(-1)?.subject);
    }
  }

  private editOf({ subject }: Running): Queued | undefined {
    return this.queue.find((queued) => queued.kind === 'edited' && queued.snapshot.uri === subject);
  }

  private checkpoint(): void {
    const job = this.running.at(-1);
    if (!job) return;
    this.receiveAll();
    if (job.isCancelled) throw new Cancelled();
    if (this.queue.length === 0) return;
    const edit = job.request && this.editOf(job);
    if (edit ? performance.now() - edit.cameAt > GRACE : this.hasUrgentChange()) throw new Cancelled();
    this.serveAside();
  }

  /** A build changes files all the time, so the disk can wait until a request stands behind it. */
  private hasUrgentChange(): boolean {
    const first = this.queue.findIndex((queued) => !isRequest(queued));
    return first >= 0 && this.queue.slice(first).some(({ kind }) => kind !== 'disk');
  }

  private serveAside(): void {
    for (let at = 0, next = this.queue[0]; next && isRequest(next); next = this.queue[++at]) {
      const subject = uriIn(next.params);
      const same = this.host.isLight(next) ? undefined : this.running.find((job) => job.subject === subject);
      if (same?.givesWay && this.running.length === 1) throw new Cancelled();
      if (same) continue;
      this.queue.splice(at, 1);
      if (this.serve(next)) return this.checkpoint();
      // It needs what the outer work has only begun, so that work gives way.
      this.queue.unshift(next);
      throw new Cancelled();
    }
  }
}
