/** What one comparison found. */
export interface Outcome {
  summary: string[];
  /** The differences that nothing explains. */
  failures: string[];
}

/** One line for each distinct text, with how often it occurs. */
export function tally(texts: readonly string[]): string[] {
  return [...new Set(texts)]
    .map((text) => ({ text, count: texts.filter((other) => other === text).length }))
    .sort((a, b) => b.count - a.count)
    .map(({ text, count }) => `${String(count).padStart(5)}  ${text}`);
}

export function print(title: string, { summary, failures }: Outcome): void {
  console.log(['', title, ...summary, `${failures.length} differences are not explained.`, ...failures].join('\n'));
}
