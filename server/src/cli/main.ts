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
    case 'list':
      return (await import('./list')).list(command);
    case 'diff':
      return (await import('./diff')).diff(command);
    case 'explain':
      return (await import('./explain')).explain(command.code);
  }
}

export async function main(args: string[]): Promise<void> {
  // `vkblend check | head` closes the pipe early, and the exit code still tells the result.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || error.code === 'EOF') return;
    complain(`cannot write the output: ${error.message}`);
    process.exit(EXIT.failed);
  });
  process.stderr.on('error', () => undefined);

  // process.exit would cut off the output that a slow reader has not taken yet.
  try {
    process.exitCode = await run(args);
  } catch (error) {
    complain(error instanceof UsageError ? error.message : `internal error: ${String(error)}`);
    process.exitCode = EXIT.failed;
  }
}
