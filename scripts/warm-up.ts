// Runs the bundle in a folder over the examples, and writes the bytecode of all that ran to a file.
import { writeFileSync } from 'node:fs';
import { loadServer } from '../server/load';
import { EXIT } from '../server/src/cli/exit';

async function warmUp([folder = '', output = '']: string[]): Promise<void> {
  const { server, makeCache } = loadServer(folder);
  await server.main(['check', 'examples']);
  if (process.exitCode === EXIT.failed) return;
  writeFileSync(output, makeCache());
  // The examples have faults on purpose.
  process.exitCode = EXIT.clean;
}

void warmUp(process.argv.slice(2));
