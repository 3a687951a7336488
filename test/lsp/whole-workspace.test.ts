import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CancellationTokenSource, FileChangeType, LSPErrorCodes } from 'vscode-languageserver/node';
import {
  attachment,
  BAD,
  BAD_SOURCE_FACTOR,
  codes,
  GOOD,
  none,
  pipeline,
  reportOnDisk,
  serve,
  some,
  source,
  writeFiles,
} from './fixture';

const FILES = {
  '.gitignore': 'build/\n',
  '.vkblend.json': '{"exclude": ["vendor/**"]}',
  'good.c': source(GOOD),
  'src/bad.cpp': source(BAD),
  'src/dual.c': source('VK_BLEND_FACTOR_SRC1_ALPHA'),
  'main.c': 'int main(void) { return 0; }',
  'build/bad.c': source(BAD),
  'vendor/bad.c': source(BAD),
};

describe('Check Workspace', () => {
  it('publishes for closed files, counts, and reports progress', async () => {
    const { client } = await serve(FILES);
    const summary = await client.custom('vulkanBlend/checkWorkspace', { workDoneToken: 'job' });
    expect(summary).toEqual({ files: 4, errors: 1, warnings: 0, notes: 1, cancelled: false });
    expect(codes(await client.diagnostics('src/bad.cpp'))).toEqual([BAD_SOURCE_FACTOR]);
    expect(client.messages('textDocument/publishDiagnostics')).toHaveLength(2);
    const kinds = client
      .messages<{ token: string; value: { kind: string } }>('$/progress')
      .map(({ value }) => value.kind);
    expect(kinds.join(' ')).toMatch(/^begin (report )+end$/);
  });

  it('keeps its findings current while their files are closed', async () => {
    const { client, root } = await serve({
      ...FILES,
      'factor.h': `#define FACTOR ${GOOD}\n`,
      'user.c': pipeline(attachment('FACTOR'), '#include "factor.h"'),
    });
    await client.custom('vulkanBlend/checkWorkspace', {});

    client.open('src/bad.cpp', source(GOOD));
    await client.diagnostics('src/bad.cpp', none);
    client.close('src/bad.cpp');
    expect(codes(await client.diagnostics('src/bad.cpp', some))).toEqual([BAD_SOURCE_FACTOR]);

    client.open('factor.h', `#define FACTOR ${BAD}\n`);
    await client.diagnostics('user.c', some);

    writeFiles(root, { 'good.c': source(BAD) });
    reportOnDisk(client, 'good.c');
    await client.diagnostics('good.c', some);

    rmSync(join(root, 'src'), { recursive: true });
    reportOnDisk(client, 'src', FileChangeType.Deleted);
    await client.diagnostics('src/bad.cpp', none);
    await client.diagnostics('src/dual.c', none);
  });

  it('clears the findings of a root that is removed', async () => {
    const { client, root } = await serve(FILES);
    await client.custom('vulkanBlend/checkWorkspace', {});
    client.notify('workspace/didChangeWorkspaceFolders', {
      event: { added: [], removed: [{ uri: client.uri(root), name: '' }] },
    });
    expect(await client.diagnostics('src/bad.cpp', none)).toEqual([]);
  });

  it('says so when it cannot read a file', async () => {
    const { client } = await serve({ 'junk.c': '\0\0\x01\x02\0\x7f\0\0\0' });
    await client.custom('vulkanBlend/checkWorkspace', {});
    expect(await client.diagnostics('junk.c')).toMatchObject([
      { message: expect.stringMatching(/not checked.*binary/) },
    ]);
  });

  it('can be cancelled, and so can the list of states', async () => {
    const { client } = await serve(Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`${i}.c`, source(BAD)])));
    const cancelled = <Method extends 'vulkanBlend/checkWorkspace' | 'vulkanBlend/listStates'>(method: Method) => {
      const cancellation = new CancellationTokenSource();
      const result = client.custom(method, {}, cancellation.token);
      cancellation.cancel();
      return result;
    };
    const summary = await cancelled('vulkanBlend/checkWorkspace');
    expect(summary).toMatchObject({ cancelled: true, errors: summary.files });
    await expect(cancelled('vulkanBlend/listStates')).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  });
});

it('lists the states of the workspace or of one file by mode, with unsaved text', async () => {
  const { client } = await serve(FILES);
  client.open('good.c', source('VK_BLEND_FACTOR_ONE'));
  const states = await client.custom('vulkanBlend/listStates', {});
  expect(states.map(({ location }) => location.uri).sort()).toEqual(
    ['good.c', 'src/bad.cpp', 'src/dual.c'].map((file) => client.uri(file)),
  );
  expect(await client.custom('vulkanBlend/listStates', { uri: client.uri('good.c') })).toEqual([
    {
      id: expect.any(String),
      name: 'create · target',
      mode: 'premultiplied alpha',
      label: 'target',
      location: { uri: client.uri('good.c'), range: client.rangeOf('good.c', 'target') },
    },
  ]);
});
