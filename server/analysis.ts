// The large bundle. The command line loads it for a command that reads code, and the server runs it as its worker.
import { parentPort } from 'node:worker_threads';

export { main } from './src/cli/main';

const port = parentPort;
if (port) void import('./src/lsp/worker').then(({ startWorker }) => startWorker(port));
