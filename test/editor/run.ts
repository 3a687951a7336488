// Runs the tests that need a real VS Code. `--desktop` or VKBLEND_EDITOR=desktop downloads one; else code-server is used.
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import Mocha from 'mocha';
import { once } from 'node:events';
import { chmodSync, cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { MOCHA_OPTIONS } from './harness/mocha';
import { findPrograms, HOW_TO_INSTALL } from './harness/programs';

const BUILT = resolve('.vscode-test/built');
const LAUNCHER = join(BUILT, 'launcher.js');

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** The suite that runs inside VS Code's extension host, on the extension in this checkout. */
async function runInExtensionHost(desktop: boolean): Promise<void> {
  const debuggingPort = await freePort();
  const bundle = { bundle: true, platform: 'node', packages: 'external', sourcemap: 'inline' } as const;
  await build({ ...bundle, entryPoints: ['test/editor/host/index.ts'], outfile: join(BUILT, 'suite.js') });
  await build({
    ...bundle,
    entryPoints: ['test/editor/harness/launcher.ts'],
    outfile: LAUNCHER,
    banner: { js: '#!/usr/bin/env node' },
  });
  chmodSync(LAUNCHER, 0o755);
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vkblend-editor-')));
  cpSync('test/editor/workspace', folder, { recursive: true });
  try {
    await runTests({
      vscodeExecutablePath: desktop ? undefined : LAUNCHER,
      extensionDevelopmentPath: resolve('.'),
      extensionTestsPath: join(BUILT, 'suite.js'),
      launchArgs: [folder, '--disable-extensions', `--remote-debugging-port=${debuggingPort}`],
      extensionTestsEnv: { VKBLEND_DEBUGGING_PORT: String(debuggingPort) },
    });
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** The suite that watches the packaged extension from outside, since a reload would end a test that ran inside. */
async function runAgainstWindow(): Promise<void> {
  const mocha = new Mocha(MOCHA_OPTIONS).addFile(resolve('test/editor/window.test.ts'));
  const failures = await new Promise<number>((finish) => mocha.run(finish));
  if (failures > 0) throw new Error(`${failures} of the window's tests failed.`);
}

async function main(): Promise<void> {
  if (process.argv.includes('--desktop') || process.env.VKBLEND_EDITOR === 'desktop') {
    await runInExtensionHost(true);
    console.log('The tests of the installed package and of reloading were SKIPPED: they run only in code-server.');
  } else if (findPrograms()) {
    const results = [];
    for (const suite of [() => runInExtensionHost(false), runAgainstWindow]) {
      results.push(await suite().catch((error: unknown) => error));
    }
    const failure = results.find(Boolean);
    if (failure) throw failure;
  } else if (process.env.CI === 'true') {
    throw new Error(`The editor tests must run under CI=true.\n${HOW_TO_INSTALL}`);
  } else {
    console.log(`\nThe tests in a real VS Code were SKIPPED.\n${HOW_TO_INSTALL}`);
  }
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
