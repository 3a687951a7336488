// Takes the place of the `code` executable for @vscode/test-electron: same arguments, same exit code.
import { parseArgs } from 'node:util';
import { startEditor } from './code-server';

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({ strict: false, allowPositionals: true });
  const editor = await startEditor({ debuggingPort: Number(values['remote-debugging-port']) });
  try {
    const { page } = editor;
    let finish!: (code: number) => void;
    const finished = new Promise<number>((resolve) => (finish = resolve));
    page.once('crash', () => finish(1)).once('close', () => finish(1));
    await page.exposeFunction('codeAutomationExit', finish);
    await page.exposeFunction('codeAutomationLog', (_level: string, parts: unknown[]) => console.log(...parts));
    await editor.open(String(positionals[0]), {
      extensionDevelopmentPath: String(values.extensionDevelopmentPath),
      extensionTestsPath: String(values.extensionTestsPath),
    });
    return await finished;
  } finally {
    await editor.close();
  }
}

main().then(
  (code) => process.exit(code),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);
