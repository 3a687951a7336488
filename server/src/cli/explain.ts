import { explainRule, nearestRule, RULES } from '../rules';
import { suggest } from '../service';
import { UsageError } from './arguments';
import { EXIT, type ExitCode } from './exit';
import { print, styled } from './terminal';

function entryOf(code: string): string {
  const entry = explainRule(code);
  if (entry) return entry.trimEnd();
  throw new UsageError(
    `unknown code "${code}".${suggest(nearestRule(code)?.code) || ' "vkblend explain" lists them.'}`,
  );
}

const listOfRules = (): string =>
  RULES.map(({ code, severity, summary }) => `${styled('bold', code)} (${severity})\n    ${summary}`).join('\n');

export function explain(code: string | undefined): ExitCode {
  print(code === undefined ? listOfRules() : entryOf(code));
  return EXIT.clean;
}
