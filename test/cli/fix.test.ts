import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ENCODINGS, type Encoding } from '../support/encodings';
import {
  BAD_MASK,
  DUAL_SOURCE,
  FAULTY_HEADER,
  IS_WINDOWS,
  pipelineSource,
  Project,
  usesHeader,
} from '../support/project';
import { diagnosticsOf, vkblend } from './vkblend';

const FAULTY = pipelineSource(BAD_MASK);
const textOf = (project: Project, name: string) => readFileSync(project.path(name), 'utf8');

it('mends what is safe to mend, and then has nothing left to do', () => {
  const project = new Project({ 'a.c': FAULTY + FAULTY.replace('create', 'second'), 'b.c': pipelineSource() });
  expect(vkblend(project.root, ['check', '--fix'])).toEqual({
    status: 0,
    stdout: 'Fixed a.c\nFixed 1 file. Checked 2 files: no problems.\n',
    stderr: '',
  });
  expect(textOf(project, 'a.c')).not.toContain('0xff');
  expect(vkblend(project.root, ['check', '--fix']).stdout).toBe('Fixed 0 files. Checked 2 files: no problems.\n');
  expect(readdirSync(project.root)).toEqual(['a.c', 'b.c']);
});

it('leaves a fix that would change the picture, and reports it where it now stands', () => {
  const project = new Project({
    'a.c': pipelineSource(`${BAD_MASK} ${DUAL_SOURCE}`),
    '.vkblend.json': '{"device": {"dualSrcBlend": false}}',
  });
  const [left, ...others] = diagnosticsOf(project.root, '--fix');
  const line = textOf(project, 'a.c').split('\n')[left!.line - 1]!;
  expect([line.slice(left!.column - 1, left!.endColumn - 1), others]).toEqual(['VK_BLEND_FACTOR_SRC1_ALPHA', []]);
});

it('gives right columns in every encoding, and changes no byte outside the edit', () => {
  const saved = (comment: string, statement: string) =>
    pipelineSource(`// ${comment}\n\t/* ${comment} */ ${statement}`).trimEnd().replaceAll('\n', '\r\n');
  const nameOf = (index: number) => `${String(index).padStart(2, '0')}.c`;
  const project = new Project(
    Object.fromEntries(
      ENCODINGS.map(({ comment, encode }, index) => [nameOf(index), encode(saved(comment, BAD_MASK))]),
    ),
  );

  const diagnostics = diagnosticsOf(project.root);
  // A legacy encoding is not guessed, so its characters count as UTF-8 reads them.
  const widthOf = ({ comment, encode, isLegacy }: Encoding) => (isLegacy ? encode(comment).toString() : comment).length;
  expect(diagnostics).toMatchObject(ENCODINGS.map((encoding) => ({ line: 11, column: widthOf(encoding) + 33 })));

  expect(diagnosticsOf(project.root, '--fix')).toEqual([]);
  ENCODINGS.forEach(({ name, comment, encode }, index) => {
    const mended = BAD_MASK.replace('0xff', diagnostics[index]!.fixes[0]!.edits[0]!.text);
    expect(readFileSync(project.path(nameOf(index))), name).toEqual(encode(saved(comment, mended)));
  });
});

it.each([
  ['CR line ends', 'a.c', (text: string) => text.replaceAll('\n', '\r')],
  ['mixed line ends', 'a.cc', (text: string) => text.replaceAll(';\n', ';\r\n')],
  ['continued lines', 'a.CPP', (text: string) => text.replaceAll(' = ', ' = \\\r\n\t')],
  ['a closing Ctrl-Z', 'a.mm', (text: string) => `${text}\x1a`],
  [
    'a module declaration',
    'a.ixx',
    (text: string) => `module;\n${text.replace('void', 'export module a;\nexport void')}`,
  ],
])('mends a file with %s, and keeps the rest', (_form, name, save) => {
  const project = new Project({ [name]: save(FAULTY) });
  expect(vkblend(project.root, ['check', '--fix']).status).toBe(0);
  expect(textOf(project, name)).toBe(save(FAULTY.replace('0xff', '0xf')));
});

it('neither changes a header outside the workspace nor offers to', () => {
  const project = new Project({ 'game/a.c': usesHeader('../sdk/h.h'), 'sdk/h.h': FAULTY_HEADER });
  expect(vkblend(project.path('game'), ['check']).stdout).toMatch(/\nChecked 1 file: 1 error\.\n$/);
  expect(vkblend(project.path('game'), ['check', '--fix']).status).toBe(1);
  expect(textOf(project, 'sdk/h.h')).toBe(FAULTY_HEADER);
});

it('does not write to a read-only file, and says so', () => {
  const project = new Project({ 'a.c': FAULTY, 'b.c': FAULTY });
  chmodSync(project.path('a.c'), 0o444);
  const { status, stdout, stderr } = vkblend(project.root, ['check', '--fix']);
  expect([status, stderr]).toEqual([2, 'vkblend: a.c cannot be fixed: it is read-only.\n']);
  expect(stdout).toMatch(/^a\.c:10:25: error[^]*Fixed b\.c/);
  expect(textOf(project, 'a.c')).toBe(FAULTY);
});

describe.skipIf(IS_WINDOWS)('on a system with modes and links', () => {
  it('reports and mends a header once, though a link gives it two paths', () => {
    const project = new Project({
      'a.c': usesHeader('alias/h.h'),
      'b.c': usesHeader('lib/h.h'),
      'lib/h.h': FAULTY_HEADER,
    });
    symlinkSync('lib', project.path('alias'));
    expect(diagnosticsOf(project.root)).toMatchObject([{ file: 'lib/h.h' }]);
    expect(vkblend(project.root, ['check', '--fix'])).toMatchObject({ status: 0, stderr: '' });
  });

  it("keeps a file's mode, and writes through a symbolic link", () => {
    const project = new Project({ 'real/a.c': FAULTY });
    chmodSync(project.path('real/a.c'), 0o664);
    symlinkSync('real/a.c', project.path('link.c'));
    expect(diagnosticsOf(project.root, 'link.c', '--fix')).toEqual([]);
    expect(lstatSync(project.path('link.c')).isSymbolicLink()).toBe(true);
    expect(statSync(project.path('real/a.c')).mode & 0o777).toBe(0o664);
    expect(textOf(project, 'real/a.c')).not.toContain('0xff');
  });
});
