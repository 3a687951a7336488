import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEditor, type Editor, type EditorOptions } from './code-server';

export interface InstalledEditor extends Editor {
  /** The copy that is open. */
  folder: string;
}

/** Packages the extension as built, installs it in a new editor, and opens a copy of a folder there. */
export async function startInstalled(source: string, name: string, options: EditorOptions): Promise<InstalledEditor> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'vkblend-installed-')));
  const [vsix, folder] = [join(scratch, 'extension.vsix'), join(scratch, name)];
  cpSync(source, folder, { recursive: true });
  execFileSync('npm', ['run', 'package', '--', '--out', vsix], { stdio: 'pipe' });
  const editor = await startEditor({ ...options, vsix });
  const close = async (): Promise<void> => {
    await editor.close();
    rmSync(scratch, { recursive: true, force: true });
  };
  try {
    await editor.open(folder);
  } catch (error) {
    await close();
    throw error;
  }
  return { ...editor, folder, close };
}
