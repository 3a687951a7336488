import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { WORKSPACE_LIMITS } from '../../server/src/project';
import {
  BAD_MASK,
  deviceSource,
  DUAL_SOURCE,
  FAULTY_HEADER,
  IS_WINDOWS,
  MASK_VUID,
  OBEYS_MODES,
  pipelineSource,
  Project,
  usesHeader,
} from '../support/project';
import { COMMAND, diagnosticsOf, vkblend } from './vkblend';

const FAULTY = pipelineSource(BAD_MASK);

it.each([
  [pipelineSource(), 0, 'Checked 2 files: no problems.'],
  [pipelineSource(DUAL_SOURCE), 0, 'Checked 2 files: 1 note.'],
  [pipelineSource(DUAL_SOURCE) + deviceSource(''), 1, 'Checked 2 files: 1 warning.'],
  [FAULTY, 1, 'Checked 2 files: 1 error. --fix can mend 1.'],
])('exits by what it finds, and ends with a count (%#)', (source, status, lastLine) => {
  const outcome = vkblend(new Project({ 'a.c': source, 'b.c': 'int b;' }).root, ['check']);
  expect([outcome.status, outcome.stdout.trimEnd().split('\n').at(-1), outcome.stderr]).toEqual([status, lastLine, '']);
});

it('says so when there is nothing to check', () => {
  expect(vkblend(new Project().root, ['check']).stdout).toBe('There are no C or C++ files to check.\n');
});

it('finds just the mistakes that the examples have on purpose', () => {
  expect(diagnosticsOf('examples').map(({ file, code }) => `${file} ${code}`)).toEqual([
    'legal_but_wrong.cpp write-mask-unset',
    'legal_but_wrong.cpp member-assigned-twice',
    'ported_from_opengl.c VUID-VkPipelineColorBlendAttachmentState-srcColorBlendFactor-parameter',
    `ported_from_opengl.c ${MASK_VUID}`,
  ]);
});

it('reports a fault in a shared header once', () => {
  const { root } = new Project({ 'a.c': usesHeader('h.h'), 'b.c': usesHeader('h.h'), 'lib/h.h': FAULTY_HEADER });
  expect(diagnosticsOf(root)).toMatchObject([{ file: 'lib/h.h', line: 3, column: 27, code: MASK_VUID }]);
});

it('finds the headers of a folder outside the current one', () => {
  const project = new Project({ 'build/x': '', 'src/a.c': usesHeader('h.h'), 'src/lib/h.h': FAULTY_HEADER });
  expect(diagnosticsOf(project.path('build'), '../src')).toMatchObject([{ file: '../src/lib/h.h' }]);
});

it('says that it skips a named file that is excluded', () => {
  const { root } = new Project({ '.vkblend.json': '{"exclude": ["a.c"]}', 'a.c': FAULTY });
  expect(vkblend(root, ['check', 'a.c', '.vkblend.json'])).toMatchObject({
    status: 0,
    stderr: 'vkblend: a.c was skipped: the configuration excludes it.\n',
  });
});

it('says so when the configuration is not a file', () => {
  const { root } = new Project({ '.vkblend.json/rules.json': '{}', 'a.c': pipelineSource() });
  expect(vkblend(root, ['check'])).toMatchObject({
    status: 0,
    stderr: 'vkblend: .vkblend.json was not used: it is not a file, nor a link to one.\n',
  });
});

it('says which build settings it could not use, and goes on without them', () => {
  const { root } = new Project({
    '.vkblend.json': '{"includePaths": ["inculde"]}',
    'compile_commands.json': '[{"directory": ',
    'a.c': pipelineSource(),
  });
  expect(vkblend(root, ['check'])).toEqual({
    status: 0,
    stdout: 'Checked 1 file: no problems.\n',
    stderr:
      'vkblend: compile_commands.json was not used: it is not a JSON list.\n' +
      'vkblend: inculde was not used: it is in "includePaths", but is not a folder.\n',
  });
});

describe('one bad file', () => {
  function expectFailure(project: Project, args: string[], message: string): void {
    project.write({ 'z.c': FAULTY });
    const { status, stdout, stderr } = vkblend(project.root, ['check', ...args, '--format=json']);
    expect([status, stderr]).toEqual([2, `vkblend: ${message}\n`]);
    expect(JSON.parse(stdout)).toMatchObject({ diagnostics: [{ file: 'z.c' }], failures: [{ file: 'a.c', message }] });
  }

  it('that is too large fails the run, which goes on', () => {
    const project = new Project({ 'a.c': Buffer.alloc(WORKSPACE_LIMITS.fileBytes + 1, ' ') });
    expectFailure(project, [], 'a.c cannot be read: it is larger than the limit of 32 MiB.');
  });

  it('that is binary fails the run when it is named, and is mentioned when it is not', () => {
    const project = new Project({ 'a.c': Buffer.alloc(64) });
    expect(vkblend(project.root, ['check'])).toMatchObject({
      status: 0,
      stderr: 'vkblend: a.c was skipped: it is a binary file.\n',
    });
    expectFailure(project, ['a.c', 'z.c'], 'a.c cannot be read: it is a binary file.');
  });

  it.runIf(OBEYS_MODES)('that may not be read fails the run', () => {
    const project = new Project({ 'a.c': FAULTY });
    chmodSync(project.path('a.c'), 0);
    expectFailure(project, [], 'a.c cannot be read: permission is denied.');
  });

  it.runIf(process.platform === 'linux')('whose name is in Latin-1 fails the run, which says why', () => {
    const project = new Project({ 'z.c': FAULTY });
    writeFileSync(Buffer.concat([Buffer.from(project.path('caf')), Buffer.from('é.c', 'latin1')]), FAULTY);
    expect(vkblend(project.root, ['check'])).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('z.c:10:25: error'),
      stderr: 'vkblend: caf\ufffd.c cannot be read: its name is not UTF-8.\n',
    });
  });

  it.skipIf(IS_WINDOWS)('that is a named pipe is not waited for', () => {
    const project = new Project();
    execFileSync('mkfifo', [project.path('a.c')]);
    expectFailure(project, ['a.c', 'z.c'], 'a.c cannot be read: it is not a regular file.');
  });
});

describe('output that is larger than a pipe holds', () => {
  const COUNT = 300;
  const manyFaults = () => new Project(Object.fromEntries(Array.from({ length: COUNT }, (_, n) => [`${n}.c`, FAULTY])));

  it('arrives whole', () => {
    expect(diagnosticsOf(manyFaults().root)).toHaveLength(COUNT);
  });

  it('ends quietly, with the usual exit code, when the reader leaves', async () => {
    const child = spawn(process.execPath, [COMMAND, 'check', '--format=sarif'], { cwd: manyFaults().root });
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    child.stdout.destroy();
    const [status] = await once(child, 'close');
    expect([status, stderr]).toEqual([1, '']);
  });
});
