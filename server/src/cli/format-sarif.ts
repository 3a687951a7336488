import { createHash } from 'node:crypto';
import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import { explainRule, findRule, ruleUrl, type Rule, type Severity } from '../rules';
import type { Diagnostic, Report, ReportedFix } from './report';
import type { Place } from './run';
import { printableJson } from './terminal';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const ROOT = 'SRCROOT';
const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', information: 'note', hint: 'note' };

/** In SARIF, braces mark a placeholder, and `[text](target)` is a link even in plain text. */
function messageOf(text: string): { text: string } {
  const withoutLinks = text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
  return { text: withoutLinks.replace(/[{}]/g, '$&$&') };
}

/** A file on another Windows drive has no relative path. */
function artifactOf(file: string): object {
  if (isAbsolute(file)) return { uri: pathToFileURL(file).href };
  return { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT };
}

function regionOf({ line, column, endLine, endColumn }: Place): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function locationOf(place: Place): object {
  return { physicalLocation: { artifactLocation: artifactOf(place.file), region: regionOf(place) } };
}

function fixOf({ title, safe, edits }: ReportedFix): object {
  const artifactChanges = [...new Set(edits.map(({ file }) => file))].map((file) => ({
    artifactLocation: artifactOf(file),
    replacements: edits
      .filter((edit) => edit.file === file)
      .map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } })),
  }));
  return { description: messageOf(title), artifactChanges, properties: { safe } };
}

/** The rules' texts use only code spans and links. */
const plain = (markdown: string): string =>
  markdown.replace(/\[([^\]]+)\]\((http[^)]+)\)/g, '$1 ($2)').replaceAll('`', '');

/** Each stays the same when lines move or are indented anew, so that a finding that was dismissed stays dismissed. */
function fingerprintsOf(diagnostics: readonly Diagnostic[]): string[] {
  const counts = new Map<string, number>();
  return diagnostics.map(({ file, code, sourceLine }) => {
    const identity = JSON.stringify([file, code, sourceLine.replace(/\s/g, '')]);
    const occurrence = (counts.get(identity) ?? 0) + 1;
    counts.set(identity, occurrence);
    return `${createHash('sha256').update(identity).digest('hex').slice(0, 32)}:${occurrence}`;
  });
}

function ruleOf({ code, summary, explanation, severity }: Rule): object {
  const url = ruleUrl(code);
  const help = [summary, explanation, ...(url ? [`Specification: ${url}`] : [])].join('\n\n');
  return {
    id: code,
    shortDescription: { text: plain(summary) },
    fullDescription: { text: plain(explanation) },
    help: { text: plain(help), markdown: explainRule(code) },
    helpUri: url,
    defaultConfiguration: severity === 'off' ? { enabled: false } : { level: LEVELS[severity] },
  };
}

function resultOf(diagnostic: Diagnostic, rules: readonly Rule[], fingerprint?: string): object {
  const { code, severity, message, related, fixes } = diagnostic;
  return {
    ruleId: code,
    ruleIndex: rules.findIndex((rule) => rule.code === code),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(diagnostic)],
    partialFingerprints: { 'vkblendLine/v1': fingerprint },
    relatedLocations: related.map((other, id) => ({ id, ...locationOf(other), message: messageOf(other.message) })),
    fixes: fixes.filter(({ edits }) => edits.length > 0).map(fixOf),
  };
}

export function formatSarif({ diagnostics, failures }: Report): string {
  const rules = [...new Set(diagnostics.map(({ code }) => code))].sort().flatMap((code) => findRule(code) ?? []);
  const toolExecutionNotifications = failures.map(({ file, message }) => ({
    level: 'error',
    message: messageOf(message),
    locations: [{ physicalLocation: { artifactLocation: artifactOf(file) } }],
  }));
  const fingerprints = fingerprintsOf(diagnostics);
  const run = {
    tool: { driver: { name: 'vkblend', version, rules: rules.map(ruleOf) } },
    invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications }],
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(process.cwd() + sep).href } },
    columnKind: 'utf16CodeUnits',
    results: diagnostics.map((diagnostic, at) => resultOf(diagnostic, rules, fingerprints[at])),
  };
  return printableJson({ $schema: SCHEMA, version: '2.1.0', runs: [run] });
}
