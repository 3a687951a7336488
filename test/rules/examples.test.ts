import { describe, expect, it } from 'vitest';
import { RULES, type Rule } from '../../server/src/rules';
import { canCompile, compileErrors, NEEDS_COMPILER } from './compiler';
import { applied, check, inFrame, only, type Options } from './support';

const optionsOf = ({ code, severity, example }: Rule): Options => ({
  device: example.device,
  severities: severity === 'off' ? { [code]: 'warning' } : {},
});

const errorsIn = (source: string, options: Options): string[] =>
  check(source, options).flatMap(({ code, severity }) => (severity === 'error' ? [code] : []));

function fixedExamples(rule: Rule): string[] {
  const source = inFrame(rule.example.bad);
  const { fixes } = only(rule.code, source, optionsOf(rule));
  return fixes.filter(({ edits }) => edits.length > 0).map((fix) => applied(source, fix));
}

describe.each(RULES)('$code', (rule) => {
  const options = optionsOf(rule);
  const bad = inFrame(rule.example.bad);

  it('fires on its bad example, at the marked range', () => {
    const finding = only(rule.code, bad, options);
    expect(finding.severity).toBe(rule.severity === 'off' ? 'warning' : rule.severity);
    expect(finding.message).toMatch(/^[^\n]+[.?]$/);
    expect(finding.message).not.toMatch(/undefined|NaN|``/);
  });

  it('leaves its good example alone', () => {
    const findings = check(inFrame(rule.example.good), options);
    const unwanted = findings.filter(({ code, severity }) => code === rule.code || severity !== 'information');
    expect(unwanted.map(({ message }) => message)).toEqual([]);
  });

  if (rule.example.device)
    it('leaves its bad example alone on a device that has what it needs', () => {
      const facts = Object.entries(rule.example.device ?? {});
      const device = Object.fromEntries(facts.map(([key, value]) => [key, value === false ? true : Number(value) + 1]));
      expect(check(bad, { device }).map(({ code }) => code)).not.toContain(rule.code);
    });

  it('has only fixes that clear it and add no error', () => {
    const before = errorsIn(bad, options);
    const outcomes = fixedExamples(rule).map((source) => ({
      remains: check(source, options).some(({ code }) => code === rule.code),
      added: errorsIn(source, options).filter((code) => !before.includes(code)),
    }));
    expect(outcomes.filter(({ remains, added }) => remains || added.length > 0)).toEqual([]);
  });
});

it.skipIf(!canCompile)(`compiles every example and every fixed one ${NEEDS_COMPILER}`, () => {
  const sources = RULES.flatMap((rule) => [
    inFrame(rule.example.bad),
    inFrame(rule.example.good),
    ...fixedExamples(rule),
  ]);
  const units = sources.map((source) => `#include <vulkan/vulkan.h>\n${source.replace(/[«»]/g, '')}`);
  expect(compileErrors(units, 'a.cpp')).toBe('');
});
