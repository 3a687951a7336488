import type { Span } from '../syntax';
import { directivesOf } from './framework/directives';
import type { Context, Family, Report } from './framework/family';
import { quote } from './framework/words';
import type { Finding, Rule } from './types';

const unknownRule: Rule = {
  code: 'unknown-rule',
  severity: 'warning',
  summary: 'A suppression comment must name rules that exist.',
  explanation:
    'A `vkblend-ignore` comment with a misspelt code, or with none, silences nothing. A VUID has to be written whole.',
  example: {
    bad: '// vkblend-ignore-file: «write-mask-unsett»',
    good: '// vkblend-ignore-file: write-mask-unset',
  },
};

const analysisLimit: Rule = {
  code: 'analysis-limit',
  severity: 'information',
  summary: 'Part of the code was not checked, because reading it ran into a limit.',
  explanation:
    'Every walk through the code has a budget, so that nothing hangs. What lies past one is unknown, and no rule ' +
    'fires on it. The message says which limit it was.',
  example: {
    bad: 'VkBool32 enables[1000] = {};\nvkCmdSetColorBlendEnableEXT(commands, 0, 1000, enables);',
    good: 'VkBool32 enables[8] = {};\nvkCmdSetColorBlendEnableEXT(commands, 0, 8, enables);',
  },
};

/** For a limit that is met before there is a model, such as a file's size. */
export function limitFinding(span: Span, message: string): Finding {
  return { code: analysisLimit.code, severity: 'information', message, span, related: [], fixes: [] };
}

interface Catalog {
  findRule(code: string): Rule | undefined;
  nearestRule(text: string): Rule | undefined;
}

function* checkDirectives({ file }: Context, catalog: Catalog): Generator<Report> {
  for (const { keyword, codes } of directivesOf(file)) {
    if (codes.length === 0) {
      const message = 'This comment names no rule, so it silences nothing. List the codes after a colon.';
      yield { rule: unknownRule, span: keyword, message };
    }
    for (const { code, span } of codes.filter((named) => !catalog.findRule(named.code))) {
      const nearest = catalog.nearestRule(code)?.code;
      yield {
        rule: unknownRule,
        span,
        message: `There is no rule ${quote(code)}.${nearest ? ` Did you mean ${quote(nearest)}?` : ''}`,
        fixes: () =>
          nearest ? [{ title: `Change to ${nearest}`, safe: false, edits: [{ span, text: nearest }] }] : [],
      };
    }
  }
}

/** It is handed the catalogue because it is also a part of it. */
export function noticesFamily(catalog: Catalog): Family {
  return {
    rules: [unknownRule, analysisLimit],
    *checkFile(context) {
      yield* checkDirectives(context, catalog);
      for (const { span, message } of context.model.limits) {
        yield { rule: analysisLimit, span, message, key: `${span.file} ${span.start} ${message}` };
      }
    },
  };
}
