import { findFormat, parseColor } from '../blend';
import { membersOf, previewOf, type PreviewColors } from '../features/preview';
import { listStates } from '../pipeline';
import { suggestFormat } from '../workspace';
import { UsageError, type ShowCommand } from './arguments';
import { EXIT, type ExitCode } from './exit';
import { nameOfPlace, Run, type Failure } from './run';
import { formatStates, type ShownState } from './show-text';
import { print, printableJson } from './terminal';

function exactColorsOf({ src, src1, dst, attachmentFormat: format }: ShowCommand): PreviewColors {
  for (const [flag, text] of Object.entries({ src, src1, dst })) {
    if (text !== undefined && !parseColor(text)) {
      throw new UsageError(`--${flag} must be R,G,B,A or #rrggbbaa, not "${text}".`);
    }
  }
  if (format !== undefined && !findFormat(format)) {
    throw new UsageError(
      `--attachment-format: "${format}" is not an uncompressed colour format.${suggestFormat(format)}`,
    );
  }
  return { src, src1, dst, format };
}

function statesOf(path: string, run: Run, exact: PreviewColors): ShownState[] {
  const { model, preview } = run.workspace.analyze(path);
  for (const { span, message } of model.limits) run.note(`${nameOfPlace(run.placeOf(span))}: ${message}`);
  return listStates(model).map((entry) => ({
    declared: run.placeOf(entry.struct.declared),
    usedAt: entry.usedAt && run.placeOf(entry.usedAt),
    variable: entry.struct.variable,
    attachment: entry.index,
    condition: entry.variant.condition,
    members: membersOf(entry),
    dynamic: entry.dynamic,
    preview: previewOf(entry, { ...preview, exact }),
  }));
}

function asJson({ declared, usedAt, variable, attachment, condition, members, dynamic, preview }: ShownState): object {
  return {
    file: declared.file,
    line: declared.line,
    column: declared.column,
    usedAt: usedAt ? { file: usedAt.file, line: usedAt.line, column: usedAt.column } : null,
    variable: variable ?? null,
    attachment: attachment ?? null,
    condition: condition ?? null,
    members,
    dynamic,
    mode: preview.mode.name,
    format: preview.format,
    formatAssumed: preview.formatAssumed,
    inputs: preview.inputs,
    premultiplied: preview.premultiplied,
    result: preview.result,
    notes: preview.notes,
  };
}

function formatJson(states: readonly ShownState[], failures: readonly Failure[]): string {
  return printableJson({ version: 1, states: states.map(asJson), failures });
}

export async function show(command: ShowCommand): Promise<ExitCode> {
  const exact = exactColorsOf(command);
  const run = new Run(command.paths);
  // A header and the file that uses it can both list the same state.
  const distinct = new Map<string, ShownState>();
  await run.forEachBlendFile('Reading', run.files, (path) => {
    for (const state of statesOf(path, run, exact)) distinct.set(JSON.stringify(asJson(state)), state);
  });
  const states = [...distinct.values()];
  run.reportTroubles();
  print(command.format === 'json' ? formatJson(states, run.failures) : formatStates(states));
  return run.failures.length > 0 ? EXIT.failed : EXIT.clean;
}
