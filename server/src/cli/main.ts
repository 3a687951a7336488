import { setFlagsFromString } from 'node:v8';
import { version } from '../../../package.json';
import { parseCommandLine, UsageError } from './arguments';
import { EXIT, type ExitCode } from './exit';
import { HELP } from './help';
import { complain, print } from './terminal';

/** Each command loads its own code, which keeps the others out of its start-up time. */
async function run(args: string[]): Promise<ExitCode> {
  const command = parseCommandLine(args);
  switch (command.name) {
    case 'help':
      print(HELP);
      return EXIT.clean;
    case 'version':
      print(version);
      return EXIT.clean;
    case 'check':
      return (await import('./check')).check(command);
    case 'show':
      return (await import('./show')).show(command);
    case 'explain':
      return (await import('./explain')).explain(command.code);
    case 'lsp':
      (await import('../lsp')).startServer();
      return EXIT.clean;
  }
}

// The grammars see only short expressions, so optimising their huge lexers costs more time and memory than it saves.
setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering');
// The analysis is many small functions that call one another. Inlining them takes V8 longer than the whole run.
setFlagsFromString('--no-turbo-inlining');

// `vkblend check | head` closes the pipe early, and the exit code still tells the result.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE' || error.code === 'EOF') return;
  complain(`cannot write the output: ${error.message}`);
  process.exit(EXIT.failed);
});
process.stderr.on('error', () => undefined);

// process.exit would cut off the output that a slow reader has not taken yet.
run(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    complain(error instanceof UsageError ? error.message : `internal error: ${String(error)}`);
    process.exitCode = EXIT.failed;
  },
);
