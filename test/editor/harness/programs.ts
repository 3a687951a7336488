import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The two programs that together make a real VS Code with no download. */
export interface Programs {
  codeServer: string;
  chromium: string;
}

export const HOW_TO_INSTALL = `They need code-server and Chromium on the PATH (or in VKBLEND_CODE_SERVER and VKBLEND_CHROMIUM).
conda-forge has the package code-server, and Debian has chromium.
Or run "npm run test:desktop", which downloads desktop VS Code.`;

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function findProgram(variable: string, names: string[], env: NodeJS.ProcessEnv): string | undefined {
  const chosen = env[variable];
  if (chosen) {
    if (!isExecutable(chosen)) throw new Error(`${variable} is ${chosen}, which is not an executable.`);
    return chosen;
  }
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

export function findPrograms(env = process.env): Programs | undefined {
  const codeServer = findProgram('VKBLEND_CODE_SERVER', ['code-server'], env);
  const chromium = findProgram('VKBLEND_CHROMIUM', ['chromium', 'chromium-browser', 'google-chrome'], env);
  return codeServer && chromium ? { codeServer, chromium } : undefined;
}

export function requirePrograms(): Programs {
  const programs = findPrograms();
  if (!programs) throw new Error(`No editor was found for the editor tests and screenshots.\n${HOW_TO_INSTALL}`);
  return programs;
}
