import { describe, expect, it } from 'vitest';
import { check, only, type Options } from './support';

type Cases = Record<string, string | [string, Options]>;

/** A case with «marks» must be found there, and one without must get no finding of that code. */
export function rule(code: string, cases: Cases): void {
  describe(code, () => {
    it.each(Object.entries(cases))('%s', (_, given) => {
      const [source, options] = typeof given === 'string' ? [given] : given;
      const isMarked = [source, ...Object.values(options?.files ?? {})].some((text) => text.includes('«'));
      const found = check(source, options).filter((finding) => finding.code === code);
      expect(found.map(({ message }) => message)).toHaveLength(isMarked ? 1 : 0);
      if (isMarked) only(code, source, options);
    });
  });
}
