import { addTo } from '../../common';
import type { SourceFile, Span } from '../../syntax';
import { stageIn } from '../file-names';
import { attempt, Budget, NotUnderstood, SHADER_LIMITS } from '../limits';
import type { Shader, ShaderOutput } from '../model';
import { agreed, haveOneInterface, inOrder, summarize } from '../values/outputs';
import { glslOutputs, hlslEntries, hlslOutputs, namesOtherStage } from './entries';
import { hasVersion, languageOf, predefinedIn, type SourceLanguage } from './language';
import { outlineOf, tokensIn } from './outline';
import { parseProgram } from './parse-program';
import { buildsOf, type Build, type PreprocessorSetting } from './preprocess';
import { invoke } from './run-call';
import { evaluate } from './run-expression';
import { RunState } from './state';
import type { FunctionDeclaration } from './tree';

type Reading = Pick<Shader, 'entry' | 'at' | 'outputs' | 'remark'>;

interface Text {
  source: SourceFile;
  language: SourceLanguage;
  isWhole: boolean;
}

/** Spent in finding the interface, so that it is known even where the values take too long. */
const INTERFACE_STEPS = 50_000;

function readOutputs(
  newState: (budget: Budget) => RunState,
  entry: FunctionDeclaration,
  budget: Budget,
): Partial<Reading> {
  const declaring = newState(new Budget(INTERFACE_STEPS));
  const declared = declaring.dialect.isGlsl ? glslOutputs(declaring) : hlslOutputs(declaring, entry);
  const state = newState(budget);
  const outcome = attempt(() => invoke(state, entry, undefined));
  if (state.dialect.isGlsl && state.undeclared)
    throw new NotUnderstood(`\`${state.undeclared}\` is not declared in sight`);
  const outputs = declared.map(({ holder, ...output }): ShaderOutput => {
    if (outcome instanceof NotUnderstood || !state.memory) return summarize(output, undefined);
    if (holder === undefined) return summarize(output, outcome.result);
    const variable = typeof holder === 'string' ? state.global(holder) : outcome.parameters[holder]?.variable;
    const value = typeof holder === 'string' ? variable && state.read(variable) : outcome.parameters[holder]?.value;
    return { ...summarize(output, value), earlyRead: variable && state.earlyReads.get(variable) };
  });
  return { outputs: inOrder(outputs), remark: outcome instanceof NotUnderstood ? outcome.message : undefined };
}

function readBuild({ tokens, missing }: Build, { source, language, isWhole }: Text, budget: Budget): Reading[] {
  const isGlsl = language === 'glsl';
  if (isGlsl && namesOtherStage(tokens)) return [];
  const program = parseProgram(tokens);
  const dialect = { isGlsl, isWhole: isWhole && !missing && (!isGlsl || hasVersion(outlineOf(source))) };
  const newState = (own: Budget): RunState => new RunState(program, dialect, own, evaluate);
  const entries = isGlsl
    ? (program.functions.get('main') ?? [])
    : hlslEntries(newState(new Budget(INTERFACE_STEPS)), stageIn(source.path) === 'fragment');
  const lacking = missing && `\`${missing}\` was not found`;
  if (entries.length === 0 && lacking && stageIn(source.path) === 'fragment') throw new NotUnderstood(lacking);
  return entries.map((entry) => {
    const read = isGlsl && lacking ? new NotUnderstood(lacking) : attempt(() => readOutputs(newState, entry, budget));
    return {
      entry: entry.result.name,
      at: entry.result.at,
      ...(read instanceof NotUnderstood ? { remark: lacking || read.message } : read),
    };
  });
}

/** What holds in both of two builds. */
function merge(a: Reading, b: Reading): Reading {
  if (!a.outputs || !b.outputs) return a.outputs ? b : a;
  const others = b.outputs;
  if (!haveOneInterface(a.outputs, others)) {
    return { entry: a.entry, at: a.at, remark: 'its outputs depend on macros that are defined elsewhere' };
  }
  return {
    ...a,
    outputs: a.outputs.map((output, index) => agreed(output, others[index] as ShaderOutput)),
    remark: a.remark ?? b.remark,
  };
}

function readEntries(text: Text, include: PreprocessorSetting['include']): Reading[] {
  const { source, language } = text;
  const setting = { include, predefined: predefinedIn(language), hasImports: language === 'slang' };
  const budget = new Budget();
  const byEntry = new Map<string, Reading[]>();
  for (const build of buildsOf(source, setting)) {
    for (const reading of readBuild(build, text, budget)) addTo(byEntry, reading.entry, reading);
  }
  return [...byEntry.values()].map((readings) => readings.reduce(merge));
}

/** Unless `isWhole`, the compiler gets other text with it. */
export function readSource(source: SourceFile, include: PreprocessorSetting['include'], isWhole = true): Shader[] {
  const start: Span = { file: source.path, start: 0, end: 0 };
  let language: SourceLanguage = 'glsl';
  const readings = attempt(() => {
    if (source.text.length > SHADER_LIMITS.sourceSize)
      throw new NotUnderstood(`it is longer than ${SHADER_LIMITS.sourceSize} characters`);
    language = languageOf(source);
    if (language === 'glsl' && stageIn(source.path) === 'other') return [];
    const found = readEntries({ source, language, isWhole }, include);
    const isMeant = stageIn(source.path) === 'fragment' && !namesOtherStage(tokensIn(outlineOf(source)));
    if (found.length === 0 && isMeant) throw new NotUnderstood('no fragment entry point was found in it');
    return found;
  });
  const all: Reading[] =
    readings instanceof NotUnderstood ? [{ entry: 'main', at: start, remark: readings.message }] : readings;
  return all.map((reading) => {
    const at = reading.at.file === source.path ? reading.at : start;
    return { ...reading, file: source.path, at, line: source.positionAt(at.start).line + 1, language, isBinary: false };
  });
}
