import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { PATIENCE_MS } from './poll';
import { requirePrograms } from './programs';

export interface EditorOptions {
  /** A packaged extension to install first. */
  vsix?: string;
  settings?: Record<string, unknown>;
  /** Leaves workspace trust on, so that a new folder opens in restricted mode. */
  restricted?: boolean;
  /** Lets a second Playwright, in the extension host, reach the window. */
  debuggingPort?: number;
  viewport?: { width: number; height: number };
  deviceScaleFactor?: number;
}

/** A real VS Code with a new profile: code-server on a loopback port, shown in Chromium. */
export interface Editor {
  page: Page;
  /** `pathsForHost` are paths that VS Code's extension host takes at start-up, such as `extensionTestsPath`. */
  open(folder: string, pathsForHost?: Record<string, string>): Promise<void>;
  close(): Promise<void>;
}

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'security.workspace.trust.startupPrompt': 'never',
  'chat.disableAIFeatures': true,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
};

const SERVER_FLAGS = [
  '--auth=none',
  '--bind-addr=127.0.0.1:0',
  '--disable-telemetry',
  '--disable-update-check',
  '--disable-proxy',
];

const BROWSER_FLAGS = [
  '--disable-background-networking',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function environment(codeServer: string, profile: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('VSCODE_'));
  return {
    ...Object.fromEntries(inherited),
    // code-server needs the Node that comes with it: under an older one it hangs without a word.
    PATH: `${dirname(realpathSync(codeServer))}${delimiter}${process.env.PATH}`,
    EXTENSIONS_GALLERY: '{}',
    XDG_CONFIG_HOME: join(profile, 'config'),
    XDG_DATA_HOME: join(profile, 'data'),
    XDG_CACHE_HOME: join(profile, 'cache'),
  };
}

function listeningAddress(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    const fail = (): void => reject(new Error(`code-server did not start:\n${output}`));
    setTimeout(fail, PATIENCE_MS).unref();
    server.once('error', reject).once('exit', fail);
    for (const stream of [server.stdout, server.stderr]) {
      stream?.on('data', (chunk) => {
        output += chunk;
        const address = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(output)?.[1];
        if (address) resolve(address);
      });
    }
  });
}

/** Ends the server's whole process group, which holds its extension hosts too. */
function killGroup(server: ChildProcess): void {
  try {
    if (server.pid) process.kill(-server.pid, 'SIGKILL');
  } catch {
    // It has already gone.
  }
}

export async function startEditor(options: EditorOptions = {}): Promise<Editor> {
  const programs = requirePrograms();
  const profile = mkdtempSync(join(tmpdir(), 'vkblend-profile-'));
  const env = environment(programs.codeServer, profile);
  const folders = [`--user-data-dir=${join(profile, 'user')}`, `--extensions-dir=${join(profile, 'extensions')}`];
  mkdirSync(join(profile, 'user', 'User'), { recursive: true });
  writeFileSync(join(profile, 'user/User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...options.settings }));
  if (options.vsix) execFileSync(programs.codeServer, [...folders, '--install-extension', options.vsix], { env });

  const trust = options.restricted ? [] : ['--disable-workspace-trust'];
  const server = spawn(programs.codeServer, [...SERVER_FLAGS, ...folders, ...trust], { env, detached: true });
  const serverEnded = once(server, 'exit');
  const stopAtExit = (): void => killGroup(server);
  process.once('exit', stopAtExit);
  const address = await listeningAddress(server);

  const debugging = options.debuggingPort ? [`--remote-debugging-port=${options.debuggingPort}`] : [];
  const browser = await chromium.launch({ executablePath: programs.chromium, args: [...BROWSER_FLAGS, ...debugging] });
  const page = await browser.newPage({
    viewport: options.viewport ?? { width: 1400, height: 900 },
    deviceScaleFactor: options.deviceScaleFactor,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  page.setDefaultTimeout(PATIENCE_MS);

  return {
    page,
    async open(folder, pathsForHost = {}) {
      const payload = Object.entries(pathsForHost).map(([key, path]) => [key, `vscode-remote://${address}${path}`]);
      const query = `folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(JSON.stringify(payload))}`;
      await page.goto(`http://${address}/?${query}`);
      await page.locator('.monaco-workbench .statusbar').waitFor();
    },
    async close() {
      await browser.close();
      process.off('exit', stopAtExit);
      killGroup(server);
      await serverEnded;
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
