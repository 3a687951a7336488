/** The analysis of a text, with other files in memory. */
import { modelOf } from '../../server/src/engine';
import { FileStore, NO_FLAGS, Project, type ProjectSettings } from '../../server/src/project';
import { initSyntax } from '../../server/src/node';
import { memoryFiles } from './memory-files';

await initSyntax();

export interface AnalyzeOptions {
  path?: string;
  /** By absolute path. */
  files?: Record<string, string | Uint8Array>;
  defines?: Record<string, string>;
  settings?: Partial<ProjectSettings>;
}

export function projectOf({ files = {}, defines = {}, settings: given }: AnalyzeOptions) {
  const settings = { includePaths: [], defines, shaders: { paths: [], files: {} }, untypedState: [], ...given };
  const flags = { ...NO_FLAGS, includePaths: [...settings.includePaths], defines: settings.defines };
  return Project.open(new FileStore(memoryFiles(files)), ['/'], { settingsFor: () => settings, flagsFor: () => flags });
}

export function analyze(text: string, { path = '/project/a.cpp', files, ...options }: AnalyzeOptions = {}) {
  const project = projectOf({ ...options, files: { ...files, [path]: text } });
  const [file, host] = [project.read(path)!, project.hostFor(path)];
  return { file, host, model: modelOf(file, host) };
}
