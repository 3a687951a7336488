import { posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { flagsOf } from '../../server/src/project/compile-commands/flags';
import { splitWords } from '../../server/src/project/compile-commands/words';

const flags = (line: string | string[], files: Record<string, string> = {}) =>
  flagsOf(
    { folder: '/b', line },
    {
      resolve: (folder, written) => posix.resolve(folder, written.replaceAll('\\', '/')),
      exists: (path) => path in files,
      readResponseFile: (path) => files[path],
    },
  );

describe('a command line', () => {
  it.each([
    [String.raw`a\ b "c d" 'e \f' -DX=\(1\<\<2\) "\\\"" \\`, ['a b', 'c d', 'e \\f', '-DX=(1<<2)', '\\"', '\\']],
    ['a \\\n b ""', ['a', 'b', '']],
  ])('is cut as a shell does: %s', (line, words) => expect(splitWords(line, 'posix')).toEqual(words));

  it('is cut as Windows does', () => {
    const line = String.raw`C:\a\b.exe "c:\d e\\" \"f\" it's \\host\g`;
    expect(splitWords(line, 'windows')).toEqual(['C:\\a\\b.exe', 'c:\\d e\\', '"f"', "it's", '\\\\host\\g']);
  });
});

describe('include folders', () => {
  it('are ordered by kind, whatever their order on the line', () => {
    expect(
      flags('cc -idirafter z -isystem s -I a -iquote q --include-directory=b --include-directory c'),
    ).toMatchObject({
      quotePaths: ['/b/q'],
      includePaths: ['/b/a', '/b/b', '/b/c', '/b/s', '/b/z'],
    });
  });

  it('stay system folders when -I names them too', () => {
    expect(flags('cc -Is -Ia -isystem s').includePaths).toEqual(['/b/a', '/b/s']);
  });

  it('start at the system root after =', () => {
    expect(flags('nvcc -isystem=/x').includePaths).toEqual(['/x']);
    expect(flags('cc -isystem=/x --sysroot /r').includePaths).toEqual(['/r/x']);
  });
});

describe('macros', () => {
  it.each([
    'cc -DA=2',
    'cc --define-macro=A=2',
    'cc --define-macro A=2',
    'cc -Wp,-DA=2 -UA',
    'cc -Wp,-D,A=2',
    'clang -Xclang -D -Xclang A=2',
    'cc -UA -DA=2 -Xlinker -DB /Data/a.c',
    'cl /DA#2',
    'sccache cl.exe /DA=2',
    '/usr/bin/ccache /usr/bin/clang-cl-18 /D A=2',
    'clang --driver-mode=cl /DA=2',
    'clang-cl /clang:-DA=2',
  ])('are read from %s', (line) => {
    const { defines, undefines } = flags(line);
    expect([defines, undefines]).toEqual([{ A: '2' }, []]);
  });

  it('may be undefined, empty or take parameters', () => {
    const { defines, undefines } = flags(['cc', '-DA', '-UA', '-U', 'B', '-DC=', '-DF(x)=x==1', '-DG(x)', '-UG']);
    expect([defines, undefines]).toEqual([{ C: '', 'F(x)': 'x==1' }, ['A', 'B', 'G']]);
  });
});

it('a forced include is looked for in the working folder first', () => {
  const line = 'clang -Xclang -include-pch -Xclang p.pch -include a.h -Xclang -include -Xclang b.h -imacros c.h';
  expect(flags(line, { '/b/a.h': '' }).forcedIncludes).toEqual(['/b/a.h', 'c.h', 'b.h']);
  expect(flags('cl /FIa.h -FI b.h').forcedIncludes).toEqual(['a.h', 'b.h']);
  expect(flags('cc -FInner').forcedIncludes).toEqual([]);
});

it('response files nest, and a loop among them ends', () => {
  const files = { '/b/one.rsp': '-DA @sub/two.rsp -DC', '/b/sub/two.rsp': '-DB\r\n@one.rsp @gone.rsp' };
  expect(flags('cc @one.rsp', files).defines).toEqual({ A: '1', B: '1', C: '1' });
});
