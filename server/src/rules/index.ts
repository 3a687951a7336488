import { isVulkanHeaderPath, isVulkanHeaderText } from '../project';
import { editsOverlap, type Edit } from '../rewrite';
import { spanKey } from '../syntax';
import { FAMILIES } from './catalog';
import { runFamilies } from './framework/run';
import { isSuppressed } from './suppression';
import type { Finding, RuleInput } from './types';

export { findRule, nearestRule, RULES, ruleUrl } from './catalog';
export { nearestName } from './framework/nearest';
export { explainRule } from './explain';
export { limitFinding } from './notices';
export { suppressionFixes } from './suppression';
export * from './types';

function byPlace({ span: a }: Finding, { span: b }: Finding): number {
  return a.file === b.file ? a.start - b.start : a.file < b.file ? -1 : 1;
}

/** The findings of one file's model, with suppression comments and severities applied. Some may lie in other files. */
export function runRules(input: RuleInput): Finding[] {
  if (isVulkanHeaderPath(input.file.path) || isVulkanHeaderText(input.file.text)) return [];
  return runFamilies(FAMILIES, input, (finding) => !isSuppressed(finding, input.host)).sort(byPlace);
}

/** The edits of each finding's safe fix, less the fixes that clash with an earlier one. Those wait for the next round. */
export function safeEdits(findings: readonly Finding[]): Edit[] {
  const chosen: Edit[] = [];
  const clash = (a: Edit, b: Edit): boolean =>
    a.span.file === b.span.file && (spanKey(a.span) === spanKey(b.span) || editsOverlap(a, b));
  for (const { fixes } of findings) {
    const edits = fixes.find(({ safe }) => safe)?.edits ?? [];
    if (!edits.some((edit) => chosen.some((other) => clash(edit, other)))) chosen.push(...edits);
  }
  return chosen;
}
