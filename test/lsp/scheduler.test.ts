/** The order of the worker's work. Messages arrive from inside the work, so no test depends on time. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterEach, expect, it } from 'vitest';
import { Cancelled, checkpoint, setCheckpointHook } from '../../server/src/common/checkpoint';
import type { Change, Request } from '../../server/src/lsp/messages';
import { Scheduler } from '../../server/src/lsp/scheduler';

type Message = Change | Request | { kind: 'cancel'; id: number };

const ask = (id: number, method: string, uri: string): Request => ({ kind: 'request', id, method, params: { uri } });
const edit = (uri: string): Change => ({ kind: 'edited', snapshot: { uri, languageId: 'c', version: 2, text: '' } });

/** Checks `big.c`. The messages come in the middle of the first try. */
async function whileChecking(messages: Message[], { givesWay = false, needsBig = false } = {}): Promise<string[]> {
  const [log, port]: [string[], Message[]] = [[], []];
  let [isDone, isAside] = [false, false];
  const run = () => {
    log.push('begin');
    port.push(...messages.splice(0));
    checkpoint();
    log.push('end');
    isDone = true;
  };
  new Scheduler({
    receive: () => port.shift(),
    apply: ({ kind }) => log.push(kind),
    serve({ method }) {
      if (isAside && needsBig) throw new Cancelled();
      log.push(method);
    },
    cancel: (id) => log.push(`cancelled ${id}`),
    outdate: ({ id }) => log.push(`outdated ${id}`),
    isLight: ({ method }) => method === 'completion',
    aside(work) {
      isAside = true;
      try {
        work();
      } finally {
        isAside = false;
      }
    },
    nextTask: () => (isDone ? undefined : { subject: 'big.c', givesWay, run }),
    workingOn: () => undefined,
  }).wake();
  for (let turn = 0; turn < 10; turn++) await nextTurn();
  return log;
}

afterEach(() => setCheckpointHook(undefined));

it.each<[string, Message[], string]>([
  ['an edit stops the work on older text', [edit('big.c')], 'begin edited begin end'],
  ['another file is answered meanwhile', [ask(1, 'hover', 'small.c')], 'begin hover end'],
  ['completion needs no analysis of its file', [ask(1, 'completion', 'big.c')], 'begin completion end'],
  ['a hover waits for the analysis of its file', [ask(1, 'hover', 'big.c')], 'begin end hover'],
  [
    'a cancelled request is never served',
    [ask(1, 'hover', 'small.c'), { kind: 'cancel', id: 1 }],
    'begin cancelled 1 end',
  ],
  ['a change on disk waits', [{ kind: 'disk', changed: ['a.o'], deleted: [] }], 'begin end disk'],
])('%s', async (_, messages, expected) => {
  expect((await whileChecking(messages)).join(' ')).toBe(expected);
});

it('lets a hover go before the work that only catches up with the project', async () => {
  expect((await whileChecking([ask(1, 'hover', 'big.c')], { givesWay: true })).join(' ')).toBe('begin hover begin end');
});

it('gives way to a request that needs what the work has only begun', async () => {
  expect((await whileChecking([ask(1, 'hover', 'small.c')], { needsBig: true })).join(' ')).toBe(
    'begin hover begin end',
  );
});
