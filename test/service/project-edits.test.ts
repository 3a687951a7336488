import { beforeAll, expect, it } from 'vitest';
import { Random } from '../../scripts/proof/random';
import { randomProgram } from '../../scripts/soundness/generate';
import { render } from '../../scripts/soundness/render';
import { DiskWorkspace, initSyntax } from '../../server/src/node';
import { Project } from '../support/project';
import { canonical } from '../support/same-model';

beforeAll(initSyntax);

const SPLIT = Array.from({ length: 60 }, (_, index) => randomProgram(5, index)).filter(({ isSplit }) => isSplit);

/** Changes a number, drops a line or repeats one. */
function edited(text: string, random: Random): string {
  const { 0: number, index } = random.pick([...text.matchAll(/\b\d+u\b|$/g)]);
  if (number && random.chance(0.7)) return `${text.slice(0, index)}3u${text.slice(index + number.length)}`;
  const lines = text.split('\n');
  const at = Math.floor(random.next() * lines.length);
  return lines.toSpliced(at, 1, ...(random.chance(0.5) ? [] : [lines[at]!, lines[at]!])).join('\n');
}

it('gives for a project that was edited, in any of its files, what a fresh one gives', () => {
  expect(SPLIT.length).toBeGreaterThan(5);
  const random = new Random(1);
  for (const program of SPLIT.slice(0, 12)) {
    const { files } = render(program, 0);
    const project = new Project(files);
    const modelsOf = (workspace: DiskWorkspace) =>
      Object.keys(files).map((name) => canonical(workspace.analyze(project.path(name)).model));
    const workspace = new DiskWorkspace([project.root]);
    modelsOf(workspace);
    for (let round = 0; round < 4; round++) {
      const name = random.pick(Object.keys(files));
      files[name] = edited(files[name]!, random);
      workspace.setBuffer(project.path(name), files[name]);
      const fresh = new DiskWorkspace([project.root]);
      for (const [each, text] of Object.entries(files)) fresh.setBuffer(project.path(each), text);
      expect(modelsOf(workspace), `${program.name}, round ${round}`).toEqual(modelsOf(fresh));
    }
  }
}, 120_000);
