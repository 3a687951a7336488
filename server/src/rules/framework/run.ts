import { addTo } from '../../common';
import { checkpoint } from '../../common/checkpoint';
import type { Struct } from '../../pipeline';
import { encloses, spanKey } from '../../syntax';
import { SEVERITIES, type Finding, type Related, type RuleInput } from '../types';
import { Code } from './code';
import { describePaths } from './conditions';
import { ValueSets } from './each-value';
import { inEngineNames } from './engine-names';
import type { Context, Family, Report } from './family';
import { Rehearsal } from './rehearsal';
import { Snapshots } from './snapshots';
import { entriesOf, Use, type Entry } from './uses';
import { isConstant } from './written';

/** The gravest reports of one cause, and the paths on which they show. The first one speaks for all. */
interface Fault {
  reports: [Report, ...Report[]];
  uses: Set<Use>;
}

const MAX_RELATED = 6;

function contextOf(input: RuleInput, uses: readonly Use[]): Context {
  const structs = uses.flatMap(({ blend, pipeline, targets }): Struct[] =>
    [blend, pipeline?.rendering, ...targets.map(({ struct }) => struct)].filter((struct) => struct !== undefined),
  );
  const snapshots = new Snapshots(structs, input.model);
  const variantsAt = new Map<string, Use[]>();
  for (const use of uses) addTo(variantsAt, use.site, use);
  return {
    ...input,
    uses,
    variantsAt,
    code: new Code(input.host),
    snapshots,
    snapshotsOf: (struct) => snapshots.of(struct),
  };
}

function gravity(report: Report): number {
  const severity = report.severity ?? report.rule.severity;
  return severity === 'off' ? -SEVERITIES.length : -SEVERITIES.indexOf(severity);
}

const placeKey = ({ rule, span }: Report): string => `${rule.code} ${spanKey(span)}`;

function addFault(faults: Map<string, Fault>, key: string, added: Fault): void {
  const fault = faults.get(key);
  const graver = fault ? gravity(added.reports[0]) - gravity(fault.reports[0]) : 1;
  if (graver > 0) faults.set(key, added);
  if (!fault || graver !== 0) return;
  for (const report of added.reports) fault.reports.push(report);
  for (const use of added.uses) fault.uses.add(use);
}

/** Causes that a rule tells apart are still one finding where they underline the same text. */
function mergeByPlace(faults: Iterable<Fault>): Fault[] {
  const merged = new Map<string, Fault>();
  for (const fault of faults) addFault(merged, placeKey(fault.reports[0]), fault);
  return [...merged.values()];
}

function* placesOf({ reports: [first, ...others], uses }: Fault): Generator<Related> {
  yield* first.related ?? [];
  for (const { pipeline, command } of uses) {
    const span = (pipeline ?? command)?.callers[0] ?? pipeline?.usedAt;
    if (span) yield { span, message: 'The state is used here.' };
  }
  for (const { span } of others) yield { span, message: 'The same holds here.' };
}

function relatedOf(fault: Fault): Related[] {
  const distinct = new Map<string, Related>();
  for (const place of placesOf(fault)) {
    const key = spanKey(place.span);
    if (!distinct.has(key) && !encloses(place.span, fault.reports[0].span)) distinct.set(key, place);
    if (distinct.size === MAX_RELATED) break;
  }
  return [...distinct.values()];
}

/** A wrapper in another file only counts what it is given, so a wrong count is for its caller to mend. */
function atCaller(report: Report, { pipeline, blend }: Use, { code }: Context): Report {
  const [call] = pipeline?.callers ?? [];
  const count = blend?.members.attachmentCount.origin?.span;
  if (!call || !count || count.file === call.file || spanKey(count) !== spanKey(report.span)) return report;
  const written = code.expressionAt(count);
  if (!written || isConstant(code, written.body, written.expression)) return report;
  const array = blend?.attachments.target;
  const related = [{ span: count, message: 'The count is taken here.' }, ...(report.related ?? [])];
  return { ...report, span: array?.file === call.file ? array : call, related, fixes: undefined };
}

function checkUse(families: readonly Family[], use: Use, context: Context): Report[] {
  checkpoint();
  const isOn = ({ rule, severity }: Report): boolean =>
    (context.severities[rule.code] ?? severity ?? rule.severity) !== 'off';
  const reports = families.flatMap((family) => [...(family.check?.(use, context) ?? [])]).filter(isOn);
  const struct = use.entry.unsubmittedTarget;
  return reports.map((report) => (struct?.engine ? inEngineNames(report, struct) : atCaller(report, use, context)));
}

function findFaults(families: readonly Family[], context: Context): Fault[] {
  const faults = new Map<string, Fault>();
  const add = (report: Report, use?: Use): void =>
    addFault(faults, report.key ?? placeKey(report), { reports: [report], uses: new Set(use && [use]) });
  const onEachValue = families.filter(({ eachValue }) => eachValue);
  const valueSets = new ValueSets((entry) => checkUse(onEachValue, new Use(entry, context), context));
  for (const use of context.uses) {
    for (const report of [...checkUse(families, use, context), ...valueSets.reportsOf(use)]) add(report, use);
  }
  for (const family of families) {
    checkpoint();
    for (const report of family.checkFile?.(context) ?? []) add(report);
  }
  return mergeByPlace(faults.values());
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
  const rehearsal = new Rehearsal(entries, (entry: Entry) => checkUse(families, new Use(entry, input), context));
  return findFaults(families, context).flatMap((fault) => {
    const [{ rule, span, message, fixes, severity: ownSeverity, sharedCause, isUnconditional }] = fault.reports;
    const severity = input.severities[rule.code] ?? ownSeverity ?? rule.severity;
    if (severity === 'off') return [];
    const finding: Finding = {
      code: rule.code,
      severity,
      message: isUnconditional ? message : message + describePaths(fault.uses, context.variantsAt),
      span,
      related: relatedOf(fault),
      ...(sharedCause && { sharedCause }),
      fixes: [],
    };
    if (!keep(finding)) return [];
    for (const { changes, ...fix } of fixes?.() ?? []) {
      if (!changes || !rehearsal.addsError(changes)) finding.fixes.push(fix);
    }
    return [finding];
  });
}
