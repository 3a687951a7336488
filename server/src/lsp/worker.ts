/** The thread that analyses. */
import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { initSyntax } from '../node';
import { Checker } from './checker';
import { registerCodeActions } from './code-actions';
import { Dispatcher } from './dispatcher';
import { ERROR } from './errors';
import { COMPLETION, registerLanguageFeatures } from './language-features';
import type { FromWorker, Start, ToWorker } from './messages';
import { Scheduler } from './scheduler';
import { Session } from './session';
import { applyChange } from './sync';
import { registerTargetRequests } from './target';
import { registerWorkspaceRequests } from './whole-workspace';
import { registerWorkbenchRequests } from './workbench';

/** What is only looked at may lag for a moment. What leads to an edit may not. */
const ONLY_SHOWN = new Set([
  COMPLETION,
  ...['hover', 'inlayHint', 'documentColor'].map((name) => `textDocument/${name}`),
]);

type Later = Exclude<ToWorker, Start>;

function serve(port: MessagePort, start: Start): void {
  const send = (message: FromWorker): void => port.postMessage(message);
  const dispatcher = new Dispatcher(send);
  const session = new Session(start, send, dispatcher);
  const checker = new Checker(session, () => scheduler.wake());
  registerLanguageFeatures(session);
  registerCodeActions(session, checker.problems);
  registerWorkbenchRequests(session);
  registerWorkspaceRequests(session, checker);
  registerTargetRequests(session);

  const scheduler: Scheduler = new Scheduler({
    receive: () => receiveMessageOnPort(port)?.message as Later | undefined,
    apply: (change) =>
      session.guard(`Taking in a change (${change.kind})`, () => applyChange(session, checker, change)),
    serve(request) {
      const work = (): void => dispatcher.serve(request);
      return ONLY_SHOWN.has(request.method) ? session.workspace.hurrying(work) : session.workspace.exactly(work);
    },
    cancel: (id, isAbandoned) => dispatcher.cancel(id, isAbandoned),
    outdate: ({ id }) => send({ kind: 'error', id, code: ERROR.contentModified, message: 'The document has changed.' }),
    isLight: ({ method }) => method === COMPLETION,
    aside: (work) => session.workspace.aside(work),
    nextTask: () => checker.nextTask(),
    workingOn: (subject) => send({ kind: 'working', subject }),
  });
  port.on('message', (message: Later) => scheduler.accept(message));
}

/** Messages wait in the port until the parser has loaded. */
export async function startWorker(port: MessagePort): Promise<void> {
  await initSyntax();
  port.once('message', (start: Start) => serve(port, start));
}
