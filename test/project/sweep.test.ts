import { expect, it } from 'vitest';
import { laggingQuery, query } from '../../server/src/project';
import { projectOf } from '../support/analyze';

it('keeps what a lagging result rests on through a long run of edits, and lets go of what nothing asks for', () => {
  const files = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`/${index}.c`, '']));
  const project = projectOf({ files });
  const runs: string[] = [];
  const lengthOf = query((each, path) => (runs.push(path), each.read(path)!.text.length));
  const total = laggingQuery((each) => lengthOf(each, '/0.c') + lengthOf(each, '/1.c'));
  expect(total(project) + lengthOf(project, '/2.c')).toBe(0);
  for (let length = 1; length <= 100; length++) {
    project.store.setBuffer('/0.c', ' '.repeat(length));
    project.trim();
    expect(project.store.recorder.hurrying(() => total(project))).toBe(0);
  }
  runs.length = 0;
  expect(project.store.recorder.exactly(() => total(project) + lengthOf(project, '/2.c'))).toBe(100);
  expect(runs).toEqual(['/0.c', '/2.c']);
});

it('lets go of a kind of result that nothing asks for any more', () => {
  const project = projectOf({});
  const [old, current] = [{}, {}];
  project.memo(old, '', () => 0).get();
  for (let length = 1; length <= 100; length++) {
    project.store.setBuffer('/a.c', ' '.repeat(length));
    project.memo(current, '', () => 0).get();
    project.trim();
  }
  const kinds = [...project['memos'].keys()];
  expect([kinds.includes(old), kinds.includes(current)]).toEqual([false, true]);
});
