import type { CompileFlags } from './compile-commands/flags';

/** A function of an engine that takes blend state as a plain number, and the code that takes that number apart. */
export interface UntypedState {
  /** It may be qualified. */
  function: string;
  /** From 0. */
  argument: number;
  /** The function that fills the Vulkan attachment, and its parameter that gets the number. */
  backEnd: string;
  parameter: string;
}

export interface ShaderSettings {
  /** The folders that have the shaders. */
  paths: readonly string[];
  /** The shader's file for a name as the code spells it, or for `SOURCE:NAME`. */
  files: Readonly<Record<string, string>>;
}

/** What the configuration that governs a file says of the project's code. */
export interface ProjectSettings {
  /** Where the configuration lies. The paths here are already absolute. */
  folder?: string;
  includePaths: readonly string[];
  defines: Readonly<Record<string, string>>;
  shaders: ShaderSettings;
  untypedState: readonly UntypedState[];
}

/** What a project is told, since its sources do not say it. */
export interface ProjectSetup {
  settingsFor(path: string): ProjectSettings;
  flagsFor(path: string): CompileFlags;
  /** The programs and libraries that a compilation database says the file goes into. */
  targetsOf?(path: string): readonly string[];
  /** The index is built by `indexSome`, and until then questions get what the open files say. */
  indexesInBackground?: boolean;
}
