import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DEVICE_KEYS } from '../../server/src/device';
import { canCompile, compileErrors, NEEDS_COMPILER } from './compiler';
import { SLIPS, type Slip } from './slips';
import { applied, check, type Seen } from './support';

const FOLDER = 'test/rules/programs';
const features = Object.entries(DEVICE_KEYS).filter(([, { kind }]) => kind === 'feature' || kind === 'property');
const device = Object.fromEntries(features.map(([key]) => [key, true]));

const namesOf = (findings: Seen[]): string[] => [...new Set(findings.map(({ name }) => name))].sort();
const commentsIn = (source: string): string[] => source.match(/\/\/.*|\/\*.*?\*\//g) ?? [];

describe.each(readdirSync(FOLDER))('%s', (name) => {
  const correct = readFileSync(`${FOLDER}/${name}`, 'utf8').replaceAll('\r\n', '\n');
  const slips = SLIPS[name]!;
  const findingsIn = (source: string): Seen[] => check(source, { device, path: `/project/${name}` });
  const withSlip = ([from, to]: Slip): string => correct.replace(from, to);
  const mendings = (source: string) =>
    findingsIn(source).flatMap((finding) =>
      finding.fixes
        .filter(({ edits }) => edits.length > 0)
        .map((fix) => ({ finding, title: fix.title, source: applied(source, fix) })),
    );

  it('gets no finding as it is', () => {
    expect(findingsIn(correct).map(({ message }) => message)).toEqual([]);
  });

  it.each(slips.map((slip) => [`${slip[0]} → ${slip[1]}`.replace(/\s+/g, ' '), slip] as const))('%s', (_, slip) => {
    const [, , ...expected] = slip;
    const source = withSlip(slip);
    expect(source).not.toBe(correct);
    const before = findingsIn(source);
    expect(namesOf(before)).toEqual(expected);

    for (const mended of mendings(source)) {
      const after = findingsIn(mended.source);
      const same = ({ code }: Seen): boolean => code === mended.finding.code;
      expect(after.filter(same).length, mended.title).toBeLessThan(before.filter(same).length);
      const errors = namesOf(after.filter(({ severity }) => severity === 'error'));
      expect(expected, mended.title).toEqual(expect.arrayContaining(errors));
      expect(commentsIn(mended.source), mended.title).toEqual(commentsIn(source));
    }
  });

  it.skipIf(!canCompile)(`compiles, also with each slip and each fix ${NEEDS_COMPILER}`, () => {
    const sources = slips.map(withSlip).flatMap((source) => [source, ...mendings(source).map((each) => each.source)]);
    expect(compileErrors([correct, ...sources], name)).toBe('');
  });
});
