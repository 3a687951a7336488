// The small bundle: the server's request thread, and the way in to the large one.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type * as Analysis from './analysis';
import { startServer } from './src/lsp/relay';

/** VS Code's client adds its process id. Any other line goes to the full parser, which says what is wrong with it. */
const STARTS_SERVER = /^lsp(?=.* --stdio\b)(?: --stdio| --clientProcessId[= ](\d+))+$/;

// The grammar sees only short expressions, so optimising its huge lexer costs more time and memory than it saves.
setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering');
// The analysis is many small functions that call one another. Inlining them takes V8 longer than the whole run.
setFlagsFromString('--no-turbo-inlining');
// V8 would let the heap grow to several times what is live before it collects. The server has a figure of its own.
setFlagsFromString('--heap-growing-percent=20');

const args = process.argv.slice(2);
const analysis = join(__dirname, 'server.js');
const server = STARTS_SERVER.exec(args.join(' '));
if (server) void startServer(analysis, Number(server[1]) || undefined);
else void (createRequire(analysis)(analysis) as typeof Analysis).main(args);
