/** Finds a request's handler, and turns what it gives or throws into a reply. An exception costs that one request. */
import { Cancelled } from '../common/checkpoint';
import { cancelledError, describeFailure, ERROR, LOG_LEVEL, RequestError } from './errors';
import type { FromWorker, Request } from './messages';

/** The parameters come unchecked. One that is synchronous may be interrupted and run again, so it changes nothing. */
export type Handler<Result = unknown> = (params: unknown, signal: AbortSignal) => Result | Promise<Result>;

export class Dispatcher {
  private readonly handlers = new Map<string, Handler>();
  private readonly unfinished = new Map<number, AbortController>();

  constructor(private readonly send: (message: FromWorker) => void) {}

  register(method: string, handler: Handler): void {
    this.handlers.set(method, handler);
  }

  serve({ id, method, params }: Request): void {
    const succeed = (result: unknown): void => this.send({ kind: 'result', id, result });
    const fail = (error: unknown): void =>
      this.fail(id, error instanceof RequestError ? error : this.logged(method, error));
    try {
      const handler = this.handlers.get(method);
      if (!handler) throw new RequestError(ERROR.methodNotFound, `Unhandled method ${method}`);
      const controller = new AbortController();
      const result = handler(params, controller.signal);
      if (!(result instanceof Promise)) return succeed(result);
      this.unfinished.set(id, controller);
      void result
        .then(succeed)
        .catch(fail)
        .finally(() => this.unfinished.delete(id));
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      fail(error);
    }
  }

  /** A request that runs in the background replies by itself. */
  cancel(id: number, isAbandoned: boolean): void {
    if (isAbandoned) this.fail(id, cancelledError());
    else this.unfinished.get(id)?.abort();
  }

  private fail(id: number, { code, message }: RequestError): void {
    this.send({ kind: 'error', id, code, message });
  }

  private logged(method: string, error: unknown): RequestError {
    const params = { type: LOG_LEVEL.error, message: describeFailure(method, error) };
    this.send({ kind: 'notification', method: 'window/logMessage', params });
    return new RequestError(ERROR.internal, `${method} failed. The server's log has the details.`);
  }
}
