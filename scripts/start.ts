// Checks and previews examples/ in the terminal, then opens it in VS Code with the extension, if `code` is there.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

const EXAMPLES = resolve('examples');

function vkblend(command: string, expectedCodes: readonly number[]): void {
  console.log(`\nexamples$ vkblend ${command}\n`);
  const { status } = spawnSync(process.execPath, [resolve('dist/vkblend.js'), command], {
    cwd: EXAMPLES,
    stdio: 'inherit',
  });
  if (status === null || !expectedCodes.includes(status)) process.exit(status || 1);
}

function openEditor(): boolean {
  const args = [`--extensionDevelopmentPath=${resolve('.')}`, EXAMPLES, resolve(EXAMPLES, 'sprites.c')];
  // On Windows `code` is a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  return spawnSync('code', shell ? args.map((arg) => `"${arg}"`) : args, { shell, stdio: 'ignore' }).status === 0;
}

vkblend('show', [0]);
vkblend('check', [0, 1]);
console.log('\nThe mistakes in ported_from_opengl.c and legal_but_wrong.cpp are there on purpose.');
console.log(
  openEditor()
    ? 'VS Code is opening examples/. Point at sprite_blend to see its colour.'
    : 'VS Code was not opened: that needs `code` on the PATH. "npm run package" makes a .vsix to install.',
);
