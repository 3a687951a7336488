import type { Device } from '../device';
import type { FileModel } from '../pipeline';
import type { SourceHost } from '../project';
import type { SourceFile, Span } from '../syntax';

export const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** `rules` in the configuration, by code. */
export type RuleSeverities = Readonly<Record<string, Severity | 'off'>>;

export interface Fix {
  title: string;
  /** It cannot change the intended picture, so `--fix` and Fix All apply it. */
  safe: boolean;
  /** They may lie in another file than the finding, such as the one that creates the device. */
  edits: { span: Span; text: string }[];
  /** A value to set in `.vkblend.json`. Such a fix is never safe. */
  configure?: { path: string[]; value: unknown };
}

export interface Related {
  span: Span;
  message: string;
}

export interface Finding {
  code: string;
  severity: Severity;
  /** Plain text on one line. Names and source text are in backticks. */
  message: string;
  span: Span;
  related: Related[];
  /** Findings with the same one, in any files, are mended by one change. A report on a project lists the first. */
  sharedCause?: string;
  /** The best one first. Those that silence the finding come from `suppressionFixes`. */
  fixes: Fix[];
}

export interface Rule {
  /** A whole VUID, or the name of one of our own rules. */
  code: string;
  /** The default. For a rule that depends on the device, what it is when the configuration rules the use out. */
  severity: Severity | 'off';
  /** One sentence. */
  summary: string;
  /** Markdown: why it matters, and what to do. */
  explanation: string;
  example: Example;
}

/** A part of an example: the same on both sides, or one text for each. */
export type ExampleText = string | { bad: string; good: string };

/** The tests run and compile both sides. «Guillemets», in one of the texts, mark what the finding underlines. */
export interface Example {
  /** Statements that stand in `EXAMPLE_FRAME`. */
  bad: string;
  good: string;
  /** `bad` and `good` are the whole main file instead. */
  standalone?: true;
  /** Code at file scope, above the rest. */
  above?: ExampleText;
  /** Other files, by their path from the main file's folder. */
  files?: Record<string, ExampleText>;
  /** `device` in the configuration under which the two hold. */
  device?: Record<string, boolean | number>;
}

export interface RuleInput {
  file: SourceFile;
  host: SourceHost;
  model: FileModel;
  device: Device;
  severities: RuleSeverities;
}
