import { posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../server/src/rewrite';
import { RULES, type Rule } from '../../server/src/rules';
import { exampleFiles, type Side } from '../../server/src/rules/examples';
import { canCompile, compileErrors, NEEDS_COMPILER } from './compiler';
import { check, MAIN, only, unmarked, type Options, type Seen } from './support';

/** Texts by absolute path. */
type Files = Record<string, string>;

const pathOf = (name: string): string => posix.join(posix.dirname(MAIN), name);

function filesOf({ example }: Rule, side: Side): Files {
  const { main, others } = exampleFiles(example, side);
  return { ...Object.fromEntries(Object.entries(others).map(([name, text]) => [pathOf(name), text])), [MAIN]: main };
}

function argumentsOf({ code, severity, example }: Rule, { [MAIN]: main = '', ...files }: Files): [string, Options] {
  return [main, { files, device: example.device, severities: severity === 'off' ? { [code]: 'warning' } : {} }];
}

const findingsIn = (rule: Rule, files: Files): Seen[] => check(...argumentsOf(rule, files));

const errorsIn = (rule: Rule, files: Files): string[] =>
  findingsIn(rule, files).flatMap(({ code, severity }) => (severity === 'error' ? [code] : []));

function fixedExamples(rule: Rule): Files[] {
  const bad = filesOf(rule, 'bad');
  const fixes = only(rule.code, ...argumentsOf(rule, bad)).fixes.filter(({ edits }) => edits.length > 0);
  return fixes.map(({ edits }) =>
    Object.fromEntries(
      Object.entries(bad).map(([path, text]) => {
        const own = edits.filter(({ span }) => span.file === path);
        return [path, applyEdits(unmarked(text), own)];
      }),
    ),
  );
}

/** Each C++ file, with the example's own headers pasted in. */
function unitsOf(files: Files): string[] {
  const pasted = (text: string): string =>
    text.replace(/^#include "(.+)"$/gm, (_, name: string) => pasted(files[pathOf(name)] ?? ''));
  const sources = Object.entries(files).filter(([path]) => /\.(c|cpp)$/.test(path));
  return sources.map(([, text]) => `#include <vulkan/vulkan.h>\n${unmarked(pasted(text))}`);
}

describe.each(RULES)('$code', (rule) => {
  const bad = filesOf(rule, 'bad');

  it('fires on its bad example, at the marked range', () => {
    const finding = only(rule.code, ...argumentsOf(rule, bad));
    expect(finding.severity).toBe(rule.severity === 'off' ? 'warning' : rule.severity);
    expect(finding.message).toMatch(/^[^\n]+[.?]$/);
    expect(finding.message).not.toMatch(/undefined|NaN|``/);
  });

  it('leaves its good example alone', () => {
    const findings = findingsIn(rule, filesOf(rule, 'good'));
    const unwanted = findings.filter(({ code, severity }) => code === rule.code || severity !== 'information');
    expect(unwanted.map(({ message }) => message)).toEqual([]);
  });

  // A feature that is on is only what the example needs in order to be valid otherwise.
  if (Object.values(rule.example.device ?? {}).some((value) => value !== true))
    it('leaves its bad example alone on a device that has what it needs', () => {
      const facts = Object.entries(rule.example.device ?? {});
      const device = Object.fromEntries(
        facts.map(([key, value]) => [key, typeof value === 'boolean' ? true : Number(value) + 1]),
      );
      const [main, { files }] = argumentsOf(rule, bad);
      expect(check(main, { files, device }).map(({ code }) => code)).not.toContain(rule.code);
    });

  it('has only fixes that clear it and add no error', () => {
    const before = errorsIn(rule, bad);
    const outcomes = fixedExamples(rule).map((files) => ({
      remains: findingsIn(rule, files).some(({ code }) => code === rule.code),
      added: errorsIn(rule, files).filter((code) => !before.includes(code)),
    }));
    expect(outcomes.filter(({ remains, added }) => remains || added.length > 0)).toEqual([]);
  });
});

it.skipIf(!canCompile)(`compiles every example and every fixed one ${NEEDS_COMPILER}`, () => {
  const projects = RULES.flatMap((rule) => [filesOf(rule, 'bad'), filesOf(rule, 'good'), ...fixedExamples(rule)]);
  expect(compileErrors(projects.flatMap(unitsOf), 'a.cpp')).toBe('');
});
