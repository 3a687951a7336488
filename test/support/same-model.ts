import type { FileModel } from '../../server/src/pipeline';

const COUNTERS = ['id', 'symbol', 'run'];

/** The model as text, with the numbers that only tell objects apart counted from 0. */
export function canonical(model: FileModel): string {
  const numbers = new Map<string, number>();
  return JSON.stringify(
    { ...model, dependencies: undefined },
    (key, value) => {
      if (value instanceof Map) return [...value];
      if (!COUNTERS.includes(key) || value === undefined) return value;
      if (!numbers.has(key + value)) numbers.set(key + value, numbers.size);
      return numbers.get(key + value);
    },
    1,
  );
}
