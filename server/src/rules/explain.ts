import { findRule, ruleUrl, rulesEndingIn } from './catalog';
import { textOn, type Side } from './examples';
import type { Example, ExampleText, Rule } from './types';

export { EXAMPLE_FRAME } from './examples';

const LANGUAGES: Record<string, string> = { frag: 'glsl', glsl: 'glsl', hlsl: 'hlsl', slang: 'hlsl', json: 'json' };

function block(code: string, path = ''): string {
  const language = LANGUAGES[path.split('.').at(-1) ?? ''] ?? 'cpp';
  return `\`\`\`${language}\n${path && `// ${path}\n`}${code.replace(/[«»]/g, '').trimEnd()}\n\`\`\``;
}

/** The good side repeats only what differs. */
function blocksOf({ bad, good, above = '', files = {} }: Example, side: Side): string[] {
  const parts: [path: string, text: ExampleText][] = [...Object.entries(files), ['', above], ['', { bad, good }]];
  const differs = (text: ExampleText): boolean => textOn('bad', text).replace(/[«»]/g, '') !== textOn('good', text);
  return parts
    .filter(([, text]) => textOn(side, text) !== '' && (side === 'bad' || differs(text)))
    .map(([path, text]) => block(textOn(side, text), path));
}

function severityLine({ code, severity, example }: Rule): string {
  if (severity === 'off') return 'Off until it is given a severity.';
  const dependsOnDevice = example.device && code.startsWith('VUID-');
  return `Severity: ${severity}${dependsOnDevice ? ', or less where less is known of the device' : ''}.`;
}

/** A rule's entry, in Markdown, without a heading. */
export function describeRule(rule: Rule): string {
  const { device = {} } = rule.example;
  const url = ruleUrl(rule.code);
  const facts = Object.entries(device).map(([key, value]) => `\`"${key}": ${value}\``);
  return [
    rule.summary,
    rule.explanation,
    `${severityLine(rule)}${url ? ` [Specification](${url})` : ''}`,
    facts.length > 0 ? `Bad, on a device with ${facts.join(' and ')}:` : 'Bad:',
    ...blocksOf(rule.example, 'bad'),
    'Good:',
    ...blocksOf(rule.example, 'good'),
  ].join('\n\n');
}

/** The entry for a code, in Markdown. The end of a VUID, such as its number, gives each rule that ends so. */
export function explainRule(code: string): string | undefined {
  const exact = findRule(code);
  const rules = exact ? [exact] : rulesEndingIn(code);
  return rules.map((rule) => `# ${rule.code}\n\n${describeRule(rule)}\n`).join('\n') || undefined;
}
