/** The analysis of a text, with other files in memory. */
import { posix } from 'node:path';
import type { SourceHost } from '../../server/src/evaluate';
import { analyzeFile } from '../../server/src/pipeline';
import { initSyntax, SourceFile } from '../../server/src/syntax';

await initSyntax();

export interface AnalyzeOptions {
  path?: string;
  /** By absolute path. */
  files?: Record<string, string>;
  defines?: Record<string, string>;
}

export function analyze(text: string, { path = '/project/a.cpp', files = {}, defines = {} }: AnalyzeOptions = {}) {
  const file = new SourceFile(path, text);
  const sources = new Map(Object.entries(files).map(([name, content]) => [name, new SourceFile(name, content)]));
  sources.set(path, file);
  const host: SourceHost = {
    read: (name) => sources.get(name),
    resolveInclude: (name, from) => [posix.join(posix.dirname(from), name)].find((found) => sources.has(found)),
    companions: (header) =>
      ['.cpp', '.c'].map((end) => header.replace(/\.\w+$/, end)).filter((name) => sources.has(name)),
    defines,
  };
  return { file, host, model: analyzeFile(file, host) };
}
