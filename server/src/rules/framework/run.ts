import { addTo } from '../../common';
import type { Struct } from '../../pipeline';
import { encloses, spanKey } from '../../syntax';
import { SEVERITIES, type Finding, type Related, type RuleInput } from '../types';
import { describePaths } from './conditions';
import type { Context, Family, Report } from './family';
import { Rehearsal } from './rehearsal';
import { entriesOf, Use, type Entry } from './uses';

/** The gravest report of one fault, and the paths on which it shows. */
interface Fault {
  report: Report;
  uses: Set<Use>;
}

const MAX_RELATED = 6;

function contextOf(input: RuleInput, uses: readonly Use[]): Context {
  const snapshots = new Map<string, Struct[]>();
  const keyOf = (struct: Struct): string => `${struct.type} ${spanKey(struct.declared)} ${struct.variable}`;
  for (const { blend, targets } of uses) {
    for (const struct of [...(blend ? [blend] : []), ...targets.map((target) => target.struct)]) {
      addTo(snapshots, keyOf(struct), struct);
    }
  }
  return { ...input, snapshotsOf: <S extends Struct>(struct: S) => (snapshots.get(keyOf(struct)) ?? []) as S[] };
}

function gravity(report: Report): number {
  const severity = report.severity ?? report.rule.severity;
  return severity === 'off' ? -SEVERITIES.length : -SEVERITIES.indexOf(severity);
}

function addReport(faults: Map<string, Fault>, report: Report, use?: Use): void {
  const key = report.key ?? `${report.rule.code} ${spanKey(report.span)}`;
  let fault = faults.get(key);
  if (!fault || gravity(report) > gravity(fault.report)) faults.set(key, (fault = { report, uses: new Set() }));
  if (use && gravity(report) === gravity(fault.report)) fault.uses.add(use);
}

function relatedOf({ report, uses }: Fault): Related[] {
  const [use] = uses;
  const call = use?.pipeline ?? use?.command;
  const usedAt = call ? [{ span: call.callers[0] ?? call.usedAt, message: 'The state is used here.' }] : [];
  const places = [...(report.related ?? []), ...(use?.pipeline || call?.callers.length ? usedAt : [])];
  const distinct = new Map(places.map((place) => [spanKey(place.span), place]));
  return [...distinct.values()].filter(({ span }) => !encloses(span, report.span)).slice(0, MAX_RELATED);
}

/** One finding for each fault, however many paths, uses and callers show it. `keep` sees it before its fixes are made. */
export function runFamilies(
  families: readonly Family[],
  input: RuleInput,
  keep: (finding: Finding) => boolean,
): Finding[] {
  const entries = entriesOf(input);
  const uses = entries.map((entry) => new Use(entry, input));
  const context = contextOf(input, uses);
  const check = (use: Use): Report[] => families.flatMap((family) => [...(family.check?.(use, context) ?? [])]);

  const faults = new Map<string, Fault>();
  const variantsAt = new Map<string, Use[]>();
  for (const use of uses) {
    addTo(variantsAt, use.site, use);
    for (const report of check(use)) addReport(faults, report, use);
  }
  for (const family of families) {
    for (const report of family.checkFile?.(context) ?? []) addReport(faults, report);
  }

  const rehearsal = new Rehearsal(entries, (entry: Entry) => check(new Use(entry, input)));
  return [...faults.values()].flatMap((fault) => {
    const { rule, span, message, fixes } = fault.report;
    const severity = input.severities[rule.code] ?? fault.report.severity ?? rule.severity;
    if (severity === 'off') return [];
    const finding: Finding = {
      code: rule.code,
      severity,
      message: message + describePaths(fault.uses, variantsAt),
      span,
      related: relatedOf(fault),
      fixes: [],
    };
    if (!keep(finding)) return [];
    for (const { changes, ...fix } of fixes?.() ?? []) {
      if (!changes || !rehearsal.addsError(changes)) finding.fixes.push(fix);
    }
    return [finding];
  });
}
