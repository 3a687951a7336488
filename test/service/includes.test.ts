import { symlinkSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { initSyntax } from '../../server/src/node';
import { DiskWorkspace as Workspace } from '../../server/src/node';
import { IS_WINDOWS, Project, type Files } from '../support/project';

beforeAll(initSyntax);

function setUp(files: Files, from = 'src/main.c') {
  const project = new Project({ [from]: '', ...files });
  const { host } = new Workspace([project.root]).analyze(project.path(from));
  return {
    host,
    resolve(name: string, angled = false) {
      const path = host.resolveInclude(name, project.path(from), angled);
      return path && project.name(path);
    },
    companions: (header: string) => host.companions(project.path(header)).map((path) => project.name(path)),
  };
}

const commands = (entry: object) => JSON.stringify([{ directory: '.', file: '../src/main.c', ...entry }]);

describe('an include', () => {
  const settings = {
    'build/compile_commands.json': commands({ command: 'cc -I../compiled -c ../src/main.c' }),
    '.vkblend.json': '{"includePaths": ["configured"]}',
  };
  const places = ['src/a.h', 'compiled/a.h', 'configured/a.h', 'far/away/a.h'];

  it.each(places)('is found at %s when no earlier place has it', (place) => {
    const headers = Object.fromEntries(places.slice(places.indexOf(place)).map((name) => [name, '']));
    expect(setUp({ ...settings, ...headers }).resolve('a.h')).toBe(place);
  });

  it('in angle brackets skips the including folder', () => {
    expect(setUp({ ...settings, 'src/a.h': '', 'configured/a.h': '' }).resolve('a.h', true)).toBe('configured/a.h');
  });

  it('needs a unique match by whole path segments', () => {
    const { resolve } = setUp({ 'one/gfx/a.h': '', 'two/oldgfx/a.h': '' });
    expect(resolve('a.h')).toBeUndefined();
    expect(resolve('gfx/a.h')).toBe('one/gfx/a.h');
    expect(resolve('..\\GFX\\A.h')).toBe('one/gfx/a.h');
  });

  it.each(['NFC', 'NFD'])('is found in a folder whose accents the disk has in %s, written either way', (form) => {
    for (const written of ['été'.normalize('NFC'), 'été'.normalize('NFD')]) {
      const { resolve } = setUp({
        '.vkblend.json': JSON.stringify({ includePaths: [`${written}/one`] }),
        [`${'été'.normalize(form)}/one/a.h`]: '',
        'two/a.h': '',
      });
      expect(resolve('a.h')?.normalize()).toBe('été/one/a.h'.normalize());
    }
  });

  it('means the match that lies straight below an include folder', () => {
    expect(setUp({ 'include/gfx/a.h': '', 'include/lib/gfx/a.h': '' }).resolve('gfx/a.h')).toBe('include/gfx/a.h');
  });

  it('may have no extension, if it names a folder', () => {
    expect(setUp({ 'api/Lib/State': '' }).resolve('Lib/State', true)).toBe('api/Lib/State');
  });

  it('is not confused by a copy that git ignores', () => {
    expect(setUp({ '.gitignore': 'out', 'out/a.h': '', 'lib/a.h': '' }).resolve('a.h')).toBe('lib/a.h');
  });

  it("never means one of Vulkan's or the standard library's headers", () => {
    const { resolve } = setUp({
      '.vkblend.json': '{"includePaths": ["sdk"]}',
      'sdk/vulkan/vulkan.h': '',
      'sdk/vulkan/vulkan_raii.hpp': '',
      'sdk/vector': '',
      'src/vulkan_core.h': '',
      'src/vulkan.hpp': '// This header is generated from the Khronos Vulkan XML API Registry.',
      'engine/math.h': '',
    });
    for (const name of ['vulkan/vulkan.h', 'vulkan/vulkan_raii.hpp', 'vector', 'math.h']) {
      expect(resolve(name, true), name).toBeUndefined();
    }
    for (const name of ['vulkan_core.h', 'vulkan.hpp', 'math.h']) expect(resolve(name), name).toBeUndefined();
  });

  it("finds the project's own headers of similar names", () => {
    const { resolve } = setUp({ 'include/render/vulkan.h': '', 'lib/vulkan/vulkan_pass.h': '', 'src/math.h': '' });
    expect(resolve('render/vulkan.h')).toBe('include/render/vulkan.h');
    expect(resolve('vulkan/vulkan_pass.h')).toBe('lib/vulkan/vulkan_pass.h');
    expect(resolve('math.h')).toBe('src/math.h');
  });

  it('looks in its own root first, and then in the others', () => {
    const project = new Project({ 'game/main.c': '', 'game/x/a.h': '', 'engine/a.h': '', 'engine/b.h': '' });
    const main = project.path('game/main.c');
    const { host } = new Workspace([project.path('engine'), project.path('game')]).analyze(main);
    expect(host.resolveInclude('a.h', main, false)).toBe(project.path('game/x/a.h'));
    expect(host.resolveInclude('b.h', main, false)).toBe(project.path('engine/b.h'));
  });
});

describe('compile_commands.json', () => {
  it.each([
    { command: 'cc -DA -D B=2 -DC="x y" -DD=\\"s\\" -DE -UE -isystem "../my lib" /Data/x.c' },
    { arguments: ['clang++', '-DA', '-D', 'B=2', '-DC=x y', '-DD="s"', '-iquote../my lib'] },
    { command: 'C:\\VS\\bin\\cl.exe /DA /D B=2 "/DC=x y" -DD=\\"s\\" /I"..\\my lib"' },
  ])('gives macros and include paths: %j', (entry) => {
    const { host, resolve } = setUp({
      'build/compile_commands.json': commands(entry),
      'my lib/a.h': '',
      'other/a.h': '',
    });
    expect(host.defines).toEqual({ A: '1', B: '2', C: 'x y', D: '"s"' });
    expect(resolve('a.h')).toBe('my lib/a.h');
  });

  it("gives a header its neighbour's include paths, and no macros", () => {
    const database = commands({ command: 'cc -DA -I../lib' });
    const files = { 'cmake-build-debug/compile_commands.json': database, 'lib/a.h': '', 'other/a.h': '' };
    const { host, resolve } = setUp(files, 'src/gfx/pass.h');
    expect([host.defines, resolve('a.h')]).toEqual([{}, 'lib/a.h']);
  });

  it('reads a response file, and does without one that is missing', () => {
    const { host, resolve } = setUp({
      'build/compile_commands.json': commands({ command: 'cc @gone.rsp @flags/includes.rsp -DB' }),
      'build/flags/includes.rsp': '-I"../my lib"\r\n-DA\r\n',
      'my lib/a.h': '',
      'other/a.h': '',
    });
    expect([host.defines, resolve('a.h')]).toEqual([{ A: '1', B: '1' }, 'my lib/a.h']);
  });

  it('may have a comment and a trailing comma', () => {
    const database = `// joined\n${commands({ command: 'cc -DA' }).replace(/]$/, ',]')}`;
    expect(setUp({ 'build/compile_commands.json': database }).host.defines).toEqual({ A: '1' });
  });

  it.skipIf(IS_WINDOWS)('applies to a workspace that was opened through a link', () => {
    const project = new Project({ 'real/main.c': '', 'real/lib/a.h': '', 'real/other/a.h': '' });
    const entry = { directory: project.path('real'), file: 'main.c', command: 'cc -DA -Ilib' };
    project.write({ 'real/compile_commands.json': JSON.stringify([entry]) });
    symlinkSync('real', project.path('link'));
    const main = project.path('link/main.c');
    const { host } = new Workspace([project.path('link')]).analyze(main);
    expect([host.defines, host.resolveInclude('a.h', main, false)]).toEqual([{ A: '1' }, project.path('link/lib/a.h')]);
  });

  it('yields to the configuration', () => {
    const database = commands({ command: 'cc -DA=1 -DB=1' });
    const { host } = setUp({ 'build/compile_commands.json': database, '.vkblend.json': '{"defines": {"A": 2}}' });
    expect(host.defines).toEqual({ A: '2', B: '1' });
  });

  it.each(['[{"directory": ', '{}', '[null, 1, {"file": 2}]'])('is passed over when it is %s', (text) => {
    expect(setUp({ 'compile_commands.json': text, 'lib/a.h': '' }).resolve('a.h')).toBe('lib/a.h');
  });
});

describe("a header's companion", () => {
  it('is the source file beside it', () => {
    expect(setUp({ 'lib/a.hpp': '', 'lib/a.cc': '', 'src/a.cpp': '' }).companions('lib/a.hpp')).toEqual(['lib/a.cc']);
  });

  it('is the one namesake elsewhere that includes it', () => {
    const files = { 'include/gfx/a.h': '', 'src/a.cpp': '#include <gfx/a.h>\n', 'audio/a.cpp': '#include "b.h"\n' };
    expect(setUp(files).companions('include/gfx/a.h')).toEqual(['src/a.cpp']);
    expect(setUp({ ...files, 'metal/a.mm': '#include "gfx/a.h"\n' }).companions('include/gfx/a.h')).toEqual([]);
  });
});
