export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
export const isSameData = (old: unknown, now: unknown): boolean => JSON.stringify(old) === JSON.stringify(now);
