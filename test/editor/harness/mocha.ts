import type { MochaOptions } from 'mocha';
import { PATIENCE_MS } from './poll';

export const MOCHA_OPTIONS: MochaOptions = {
  ui: 'bdd',
  // Longer than any one wait, so that a failure is reported by the assertion that failed.
  timeout: 4 * PATIENCE_MS,
  slow: PATIENCE_MS,
  grep: process.env.VKBLEND_GREP,
};
