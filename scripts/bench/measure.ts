import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const COMMAND = resolve('dist/vkblend.js');

/** One comparison. It holds when `ours / against` is at most `limit`. */
export interface Row {
  what: string;
  unit: 'ms' | 'MiB';
  ours: number;
  against: number;
  limit: number;
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;
}

export const median = (values: readonly number[]): number => percentile(values, 0.5);

export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The two take turns, so that a busy moment of the machine costs both. */
export async function inTurns<Result>(
  rounds: number,
  ours: () => Promise<Result>,
  against: () => Promise<Result>,
): Promise<{ ours: Result[]; against: Result[] }> {
  const results = { ours: [] as Result[], against: [] as Result[] };
  for (let round = 0; round < rounds; round++) {
    results.against.push(await against());
    results.ours.push(await ours());
  }
  return results;
}

/** Resident MiB of a running process. Only Linux keeps the peak, so elsewhere both are the present size. */
export function memoryOf(pid: number | undefined, when: 'now' | 'peak'): number {
  const status = `/proc/${pid}/status`;
  if (!existsSync(status)) return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;
  return (
    Number(new RegExp(`${when === 'peak' ? 'VmHWM' : 'VmRSS'}:\\s*(\\d+)`).exec(readFileSync(status, 'utf8'))?.[1]) /
    1024
  );
}

export interface Cost {
  ms: number;
  mebibytes: number;
}

export function costRows(what: string, costs: { ours: Cost[]; against: Cost[] }, limits: Cost): Row[] {
  const mediansOf = (key: keyof Cost): Omit<Row, 'what' | 'unit'> => ({
    ours: median(costs.ours.map((cost) => cost[key])),
    against: median(costs.against.map((cost) => cost[key])),
    limit: limits[key],
  });
  return [
    { what: `${what}: time`, unit: 'ms', ...mediansOf('ms') },
    { what: `${what}: peak memory`, unit: 'MiB', ...mediansOf('mebibytes') },
  ];
}
