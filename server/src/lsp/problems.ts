import { DiagnosticSeverity, type Diagnostic, type Position } from 'vscode-languageserver-types';
import { ruleUrl, type Finding, type Severity } from '../rules';
import type { ConfigProblem } from '../service';
import { DIAGNOSTIC_SOURCE, PUBLISH_DIAGNOSTICS } from './protocol';
import { rangeIn, type Session } from './session';
import { borrowedValue, unfinishedName } from './typing';

const SEVERITY: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toDiagnostic(session: Session, { code, severity, message, span, related }: Finding): Diagnostic {
  const { codeDescriptions, relatedInformation } = session.client;
  const href = codeDescriptions ? ruleUrl(code) : undefined;
  return {
    range: session.locate(span).range,
    severity: SEVERITY[severity],
    code,
    codeDescription: href === undefined ? undefined : { href },
    source: DIAGNOSTIC_SOURCE,
    message,
    relatedInformation: relatedInformation
      ? related.map(({ span, message }) => ({ location: session.locate(span), message }))
      : undefined,
  };
}

/** The diagnostics that one analysed file gives for one file, and the text that their ranges are in. */
interface Share {
  text: string | undefined;
  diagnostics: Diagnostic[];
}

const isBefore = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) < 0;

function keyOf({ code, message, range: { start, end } }: Diagnostic): string {
  return [code ?? message, start.line, start.character, end.line, end.character].join(':');
}

/**
 * What the client's Problems view holds. A header or a configuration gets diagnostics from each source file that reads
 * it, while LSP replaces a file's whole list at once, so the shares are kept apart and merged when published.
 */
export class Problems {
  /** By the file that they are in, then by the source that found them. */
  private readonly shares = new Map<string, Map<string, Share>>();
  private readonly targetsBySource = new Map<string, string[]>();
  private readonly published = new Map<string, { uri: string; content: string }>();
  private readonly unpublished = new Set<string>();

  constructor(private readonly session: Session) {}

  /** The analysed files that found something in this one. */
  sourcesFor(path: string): string[] {
    return [...(this.shares.get(path)?.keys() ?? [])];
  }

  hasFindings(source: string): boolean {
    return this.targetsBySource.has(source);
  }

  /** Replaces all that `source` found before. */
  set(source: string, findings: readonly Finding[], configProblems: readonly ConfigProblem[] = []): void {
    const { session } = this;
    for (const target of this.targetsBySource.get(source) ?? []) {
      this.shares.get(target)?.delete(source);
      if (this.shares.get(target)?.size === 0) this.shares.delete(target);
      this.unpublished.add(target);
    }
    const targets = new Set<string>();
    const add = (target: string, diagnostic: Diagnostic): void => {
      const shares = this.shares.get(target) ?? new Map<string, Share>();
      const share = shares.get(source) ?? { text: session.workspace.read(target)?.text, diagnostics: [] };
      share.diagnostics.push(diagnostic);
      this.shares.set(target, shares.set(source, share));
      targets.add(target);
      this.unpublished.add(target);
    };
    for (const finding of findings) add(finding.span.file, toDiagnostic(session, finding));
    for (const { span, message } of configProblems) {
      add(span.file, {
        range: session.locate(span).range,
        severity: SEVERITY.error,
        source: DIAGNOSTIC_SOURCE,
        message,
      });
    }
    if (targets.size > 0) this.targetsBySource.set(source, [...targets]);
    else this.targetsBySource.delete(source);
  }

  /** The file has a new version, or was closed. */
  touch(path: string): void {
    this.unpublished.add(path);
  }

  /** Each once, without those that were found in an older text. */
  current(path: string): Diagnostic[] {
    const shares = this.shares.get(path);
    if (!shares) return [];
    const text = this.session.workspace.read(path)?.text;
    const merged = new Map<string, Diagnostic>();
    for (const share of [shares.get(path), ...shares.values()]) {
      if (!share || share.text !== text) continue;
      for (const diagnostic of share.diagnostics) {
        if (!merged.has(keyOf(diagnostic))) merged.set(keyOf(diagnostic), diagnostic);
      }
    }
    return [...merged.values()];
  }

  all(): Diagnostic[] {
    return [...this.shares.keys()].flatMap((path) => this.current(path));
  }

  /** Sends the lists that changed, except those that `isAwaited` says are about to change again. */
  publish(isAwaited: (path: string) => boolean): void {
    for (const path of this.unpublished) {
      if (isAwaited(path)) continue;
      this.unpublished.delete(path);
      this.send(path);
    }
  }

  /** Sends every list again, for when diagnostics are turned on or off. */
  touchAll(): void {
    for (const path of [...this.shares.keys(), ...this.published.keys()]) this.unpublished.add(path);
  }

  private withoutUnfinished(path: string, diagnostics: Diagnostic[]): Diagnostic[] {
    const cursor = diagnostics.length > 0 ? this.session.documents.typedAt(path) : undefined;
    const file = cursor === undefined ? undefined : this.session.workspace.read(path);
    const span =
      file && cursor !== undefined ? (unfinishedName(file, cursor) ?? borrowedValue(file, cursor)) : undefined;
    if (!file || !span) return diagnostics;
    const name = rangeIn(file, span);
    return diagnostics.filter(({ range }) => isBefore(range.end, name.start) || isBefore(name.end, range.start));
  }

  private send(path: string): void {
    const { session } = this;
    const { documents, settings } = session;
    const diagnostics = settings.diagnostics.enable ? this.withoutUnfinished(path, this.current(path)) : [];
    const version = documents.versionOf(path);
    const previous = this.published.get(path);
    const isClosed = version === undefined;
    const uri = isClosed && previous ? previous.uri : documents.uriOf(path);
    const content = JSON.stringify([version, diagnostics]);
    if (isClosed && diagnostics.length === 0) this.published.delete(path);
    else this.published.set(path, { uri, content });

    if (previous && previous.uri !== uri) session.notify(PUBLISH_DIAGNOSTICS, { uri: previous.uri, diagnostics: [] });
    const unchanged = previous ? previous.uri === uri && previous.content === content : !this.published.has(path);
    if (!unchanged) session.notify(PUBLISH_DIAGNOSTICS, { uri, version, diagnostics });
  }
}
