import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';

const WORKER_HEAP_MIB = 2048;

/** Serves one client on standard input and output, and ends the process when the client goes. */
export async function startServer(workerScript: string, clientProcessId?: number): Promise<void> {
  // What lasts in a header is garbage after the next edit in an open file, so V8 must not learn to allocate it as old.
  // It would also let the heap grow to several times what is live before it collects the earlier versions of a file.
  setFlagsFromString('--no-allocation-site-pretenuring --heap-growing-percent=50');
  const spawn = (): Worker => new Worker(workerScript, { resourceLimits: { maxOldGenerationSizeMb: WORKER_HEAP_MIB } });
  // The worker loads while this thread loads the protocol library, and while the client is still starting.
  const first = spawn();
  (await import('./lifecycle')).listen(first, spawn, clientProcessId);
}
