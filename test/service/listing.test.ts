import { symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DiskWorkspace as Workspace } from '../../server/src/node';
import { IS_WINDOWS, Project } from '../support/project';

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));

function listed(project: Project, ...paths: string[]): string[] {
  const named = paths.length > 0 ? paths.map((path) => project.path(path)) : undefined;
  return new Workspace([project.root]).sourceFiles(named).files.map((path) => project.name(path));
}

it('lists C and C++ files of every extension, in either case', () => {
  const names = 'a.c b.h c.hpp d.inl e.cc f.cxx g.mm h.cppm i.ixx j.CPP k.H'.split(' ');
  const project = new Project(empty(...names, 'mes été/l l.cpp', 'notes.txt', 'shader.frag', '._a.c', '.git/m.c'));
  expect(listed(project)).toEqual([...names, 'mes été/l l.cpp']);
});

it('lists a file once, and names a path that is missing', () => {
  const project = new Project(empty('src/a.c'));
  const { files, errors } = new Workspace([project.root]).sourceFiles(
    ['.', 'src', 'src/a.c', 'gone.c'].map((name) => project.path(name)),
  );
  expect(files).toEqual([project.path('src/a.c')]);
  expect(errors).toMatchObject([{ path: project.path('gone.c'), kind: 'missing' }]);
});

describe('.gitignore', () => {
  const files = {
    '.gitignore': '\ufeffbuild/\r\n*.gen.h\r\n/top.c\r\n',
    '.git/info/exclude': 'mine.c\n',
    'src/.gitignore': '!keep.gen.h\nlocal.c\n',
    ...empty('build/a.c', 'top.c', 'mine.c', 'local.c', 'src/top.c', 'src/x.gen.h', 'src/keep.gen.h', 'src/local.c'),
  };

  it('applies nested files, the innermost first', () => {
    expect(listed(new Project(files))).toEqual(['local.c', 'src/keep.gen.h', 'src/top.c']);
  });

  it('applies the files above a named folder', () => {
    expect(listed(new Project(files), 'src')).toEqual(['src/keep.gen.h', 'src/top.c']);
  });

  it('gives way to a folder or a file that is named', () => {
    expect(listed(new Project(files), 'build', 'top.c')).toEqual(['build/a.c', 'top.c']);
  });

  it('does not reach into another repository', () => {
    expect(listed(new Project({ '.gitignore': '*.h', ...empty('a.h', 'lib/.git', 'lib/b.h') }))).toEqual(['lib/b.h']);
  });
});

describe('exclude', () => {
  const sources = empty('a.c', 'a.gen.h', 'lib (old)/e.c', 'src/b.gen.h', 'src/vendor/c.c', 'third_party/x/d.c');

  it.each([
    ['third_party/**', ['third_party/x/d.c']],
    ['./third_party/', ['third_party/x/d.c']],
    ['third_party\\x', ['third_party/x/d.c']],
    ['vendor', ['src/vendor/c.c']],
    ['*.gen.h', ['a.gen.h', 'src/b.gen.h']],
    ['lib (old)/**', ['lib (old)/e.c']],
    ['{src/{vendor,none},third_party}', ['src/vendor/c.c', 'third_party/x/d.c']],
    ['**/[c-d].?', ['src/vendor/c.c', 'third_party/x/d.c']],
    ['/a.{c,gen.h}', ['a.c', 'a.gen.h']],
  ])('%s', (pattern, excluded) => {
    const project = new Project({ ...sources, '.vkblend.json': JSON.stringify({ exclude: [pattern] }) });
    expect(listed(project)).toEqual(Object.keys(sources).filter((name) => !excluded.includes(name)));
  });

  it('does not try every way to match many stars', () => {
    const name = `${'a'.repeat(100)}.c`;
    const project = new Project({ [name]: '', '.vkblend.json': JSON.stringify({ exclude: [`${'*a'.repeat(30)}*b`] }) });
    expect(listed(project)).toEqual([name]);
  });

  it('matches an accent however it is composed', () => {
    const exclude = ['été'.normalize('NFC'), 'ça'.normalize('NFD')];
    const sources = empty(`${'été'.normalize('NFD')}/a.c`, `${'ça'.normalize('NFC')}/b.c`, 'c.c');
    expect(listed(new Project({ ...sources, '.vkblend.json': JSON.stringify({ exclude }) }))).toEqual(['c.c']);
  });

  it('holds for a library that has a configuration of its own', () => {
    const project = new Project({ '.vkblend.json': '{"exclude": ["lib"]}', 'lib/.vkblend.json': '{}', 'lib/a.c': '' });
    expect(listed(project, 'lib')).toEqual([]);
  });
});

describe.skipIf(IS_WINDOWS)('symbolic links', () => {
  it('end at loops, and give no file twice', () => {
    const project = new Project(empty('src/a.c'));
    const links = { 'src/up': '..', 'src/out': '../..', alias: 'src', 'b.c': 'src/a.c', 'c.c': 'c.c', 'd.c': 'gone.c' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, project.path(name));
    expect(listed(project)).toEqual(['src/a.c']);
  });

  it('give no file twice when they are named', () => {
    const project = new Project(empty('src/a.c'));
    symlinkSync('src', project.path('alias'));
    symlinkSync('src/a.c', project.path('b.c'));
    expect(listed(project, 'b.c', 'alias', 'src')).toEqual(['src/a.c']);
  });

  it('are followed out of the folder', () => {
    const [project, library] = [new Project(), new Project(empty('a.c'))];
    symlinkSync(library.root, project.path('lib'));
    symlinkSync(project.root, library.path('back'));
    expect(listed(project)).toEqual(['lib/a.c']);
  });
});
