import type { Report } from './report';
import { printableJson } from './terminal';

export function formatJson({ diagnostics, failures, checkedFiles, fixedFiles }: Report): string {
  return printableJson({
    version: 1,
    diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, sourceLine: undefined, mendable: undefined })),
    failures,
    checkedFiles,
    fixedFiles,
  });
}
