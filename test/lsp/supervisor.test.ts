/** A worker that dies is replaced, and costs one file. */
import { EventEmitter } from 'node:events';
import { expect, it, vi } from 'vitest';
import type { ToWorker } from '../../server/src/lsp/messages';
import { Supervisor } from '../../server/src/lsp/relay/supervisor';

class FakeWorker extends EventEmitter {
  readonly told: ToWorker[] = [];
  postMessage(message: ToWorker) {
    this.told.push(message);
  }
}

const snapshot = (uri: string) => ({ uri, languageId: 'c', version: 1, text: '' });

function afterDeathIn(subject: string) {
  const [first, second] = [new FakeWorker(), new FakeWorker()];
  const outbox = { log: vi.fn(), workerDied: vi.fn() };
  const replay = () => [
    { kind: 'start' },
    ...['bad.c', 'good.c'].map((uri) => ({ kind: 'opened', snapshot: snapshot(uri) })),
  ];
  const supervisor = new Supervisor(first as never, () => second as never);
  supervisor.start({ replay } as never, outbox as never);
  const answer = supervisor.ask('textDocument/hover', { uri: 'good.c' });
  first.emit('message', { kind: 'working', subject });
  first.emit('error', new Error('out of memory'));
  first.emit('exit');
  return { supervisor, second, outbox, answer };
}

it('tells the next worker of the open files, and which one to leave out', () => {
  const { second, outbox } = afterDeathIn('bad.c');
  expect(second.told.map(({ kind }) => kind)).toEqual(['start', 'skip', 'opened', 'opened', 'request']);
  expect(second.told[1]).toEqual({ kind: 'skip', subjects: ['bad.c'] });
  expect(outbox.log.mock.calls[0]?.[1]).toMatch(/bad\.c.*out of memory/s);
});

it('has the next worker answer what was asked of the last', async () => {
  const { second, answer } = afterDeathIn('bad.c');
  second.emit('message', { kind: 'result', id: 1, result: 'a hover' });
  expect(await answer).toBe('a hover');
});

it('tries the file again once it is edited', () => {
  const { supervisor, second } = afterDeathIn('bad.c');
  supervisor.tell({ kind: 'edited', snapshot: snapshot('bad.c') });
  expect(second.told.at(-1)).toEqual({ kind: 'skip', subjects: [] });
});
