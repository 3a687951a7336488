import type { SourceHost } from '../project';
import { indentAt } from '../rewrite';
import { commentsOf, lineEndOf, type SourceFile } from '../syntax';
import { directivesOf, type Directive } from './framework/directives';
import type { Finding, Fix } from './types';

export function isSuppressed({ code, span }: Finding, host: SourceHost): boolean {
  const file = host.read(span.file);
  if (!file) return false;
  return directivesOf(file).some(
    ({ line, codes }) =>
      codes.some((named) => named.code === code) && (line === undefined || line === file.positionAt(span.start).line),
  );
}

function insertion(file: SourceFile, offset: number, text: string): Fix['edits'] {
  return [{ span: { file: file.path, start: offset, end: offset }, text }];
}

function extend(file: SourceFile, code: string, matches: (directive: Directive) => boolean): Fix['edits'] | undefined {
  const last = directivesOf(file).find(matches)?.codes.at(-1);
  return last && insertion(file, last.span.end, `, ${code}`);
}

function silenceLine(file: SourceFile, code: string, offset: number): Fix['edits'] {
  const { line } = file.positionAt(offset);
  const extended = extend(file, code, (directive) => directive.line === line);
  if (extended) return extended;
  const start = file.offsetAt({ line, character: 0 });
  // A line of its own would cut a macro in two, or land inside a block comment.
  const continues = line > 0 && file.lineText(line - 1).endsWith('\\');
  if (continues || commentsOf(file).some((comment) => comment.start < start && start < comment.end)) {
    return insertion(file, offset, `/* vkblend-ignore: ${code} */ `);
  }
  return insertion(file, start, `${indentAt(file.text, offset)}// vkblend-ignore: ${code}${lineEndOf(file.text)}`);
}

function silenceFile(file: SourceFile, code: string): Fix['edits'] {
  const extended = extend(file, code, ({ line }) => line === undefined);
  return extended ?? insertion(file, 0, `// vkblend-ignore-file: ${code}${lineEndOf(file.text)}`);
}

/** The fixes that silence a finding, or change its severity, instead of mending it. */
export function suppressionFixes({ code, span, severity }: Finding, host: SourceHost): Fix[] {
  const file = host.read(span.file);
  const name = code.startsWith('VUID-') ? code.split('-').slice(-2).join('-') : code;
  const configure = (value: string, title: string): Fix => ({
    title: `${title} in .vkblend.json`,
    safe: false,
    edits: [],
    configure: { path: ['rules', code], value },
  });
  const comments = file && [
    { title: `Ignore ${name} on this line`, safe: false, edits: silenceLine(file, code, span.start) },
    { title: `Ignore ${name} in this file`, safe: false, edits: silenceFile(file, code) },
  ];
  const other = severity === 'warning' ? 'information' : 'warning';
  return [
    ...(comments ?? []),
    configure('off', `Turn ${name} off`),
    configure(other, `Report ${name} as ${other === 'warning' ? 'a warning' : other}`),
  ];
}
