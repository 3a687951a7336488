// VS Code's extension host loads this and calls `run`.
import Mocha from 'mocha';
import { format } from 'node:util';
import { MOCHA_OPTIONS } from '../harness/mocha';

export async function run(): Promise<void> {
  // The host forwards console.log to the launcher without filling in Mocha's %s and %d.
  Mocha.reporters.Base.consoleLog = (...parts) => console.log(format(...parts));
  const mocha = new Mocha(MOCHA_OPTIONS);
  // The tests are in this bundle and not in files of their own, so Mocha's globals are set up by hand.
  mocha.suite.emit('pre-require', globalThis, __filename, mocha);
  await import('./hooks');
  await import('./text.test');
  await import('./commands.test');
  await import('./panel.test');
  const failures = await new Promise<number>((finish) => mocha.run(finish));
  if (failures > 0) throw new Error(`${failures} of the tests in the extension host failed.`);
}
