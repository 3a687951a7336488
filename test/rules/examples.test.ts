import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { RULES, type Rule } from '../../server/src/rules';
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

  it('has only fixes that clear it and add no error', () => {
    const before = errorsIn(bad, options);
    const outcomes = fixedExamples(rule).map((source) => ({
      remains: check(source, options).some(({ code }) => code === rule.code),
      added: errorsIn(source, options).filter((code) => !before.includes(code)),
    }));
    expect(outcomes.filter(({ remains, added }) => remains || added.length > 0)).toEqual([]);
  });
});

function compile(source: string) {
  const include = process.env.VULKAN_SDK ? [`-I${process.env.VULKAN_SDK}/include`] : [];
  const flags = ['-std=c++20', '-fsyntax-only', '-w', ...include, '-x', 'c++', '-'];
  return spawnSync('c++', flags, { input: `#include <vulkan/vulkan.h>\n${source}`, encoding: 'utf8' });
}

const canCompile =
  compile('static_assert(VK_HEADER_VERSION_COMPLETE >= VK_MAKE_API_VERSION(0, 1, 3, 239));').status === 0;

it.skipIf(!canCompile)(
  'compiles every example and every fixed one (needs c++, and Vulkan headers or VULKAN_SDK)',
  () => {
    const sources = RULES.flatMap((rule) => [
      inFrame(rule.example.bad),
      inFrame(rule.example.good),
      ...fixedExamples(rule),
    ]);
    const unit = sources.map((source, index) => `namespace example${index} {\n${source.replace(/[«»]/g, '')}\n}`);
    const { status, stderr } = compile(unit.join('\n'));
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  },
);
