import { shortFormatName } from '../blend';
import { counted } from '../common';
import type { ListCommand } from './arguments';
import { EXIT, type ExitCode } from './exit';
import { lineOf, readRows, rowAsJson, type ListedRow } from './list-rows';
import { markdownCode, markdownTable, textTable } from './list-table';
import { Run } from './run';
import { print, printableJson, styled } from './terminal';

const HEAD = ['Name', 'Mode', 'Format', 'Shader', 'Depth writes', 'Place'];
const NOT_GIVEN = '?';

/** `code` marks what comes from the user's files. */
function cellsOf(row: ListedRow, code: (text: string) => string): string[] {
  const { name, mode, format, shaderFile, depthWrite = NOT_GIVEN } = row;
  return [
    code(name),
    mode,
    format ? shortFormatName(format) : NOT_GIVEN,
    shaderFile ? code(shaderFile) : NOT_GIVEN,
    typeof depthWrite === 'string' ? depthWrite : depthWrite ? 'on' : 'off',
    code(lineOf(row)),
  ];
}

function formatRows(rows: readonly ListedRow[], isMarkdown: boolean): string {
  if (rows.length === 0) return 'Found no blend state.';
  if (isMarkdown)
    return markdownTable(
      HEAD,
      rows.map((row) => cellsOf(row, markdownCode)),
    );
  const table = textTable(
    HEAD,
    rows.map((row) => cellsOf(row, String)),
  );
  return `${table}\n\n${styled('bold', `Found ${counted(rows.length, 'blend state')}.`)}`;
}

export async function list(command: ListCommand): Promise<ExitCode> {
  const run = new Run(command);
  const rows = await readRows(run);
  run.reportTroubles();
  print(
    command.format === 'json'
      ? printableJson({ version: 1, states: rows.map(rowAsJson), failures: run.failures })
      : formatRows(rows, command.format === 'markdown'),
  );
  return run.failures.length > 0 ? EXIT.failed : EXIT.clean;
}
