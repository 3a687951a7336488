/** A program's fragment entry points, and the outputs that each declares. */
import { looksLikeMacro, type Token } from '../../syntax';
import { NotUnderstood } from '../limits';
import { elementsOf, type DeclaredOutput } from '../values/outputs';
import type { MemberKey } from '../values/value';
import { placeOf } from './cursor';
import { isWritten } from './run-call';
import type { RunState } from './state';
import type { FunctionDeclaration, Program, Qualifiers, VariableDeclaration } from './tree';

/** What holds an output: a global by its name, a parameter by its index, or the return value. */
export type Holder = string | number | undefined;

export interface HeldOutput extends DeclaredOutput {
  holder: Holder;
}

const TARGET = /^(?:sv_target|color)(\d*)$/i;
const OF_OTHER_STAGES =
  /^(?:gl_Position|gl_GlobalInvocationID|gl_LocalInvocationI\w+|gl_TessLevel\w+|EmitVertex|local_size_x|gl_LaunchID\w+|gl_Mesh\w+)$/;

export const namesOtherStage = (tokens: readonly Token[]): boolean =>
  tokens.some(({ text }) => OF_OTHER_STAGES.test(text));

function numberFor(state: RunState, qualifiers: Qualifiers, name: string): number | undefined {
  if (!qualifiers.has(name)) return undefined;
  const expression = qualifiers.get(name);
  const value = expression && state.constantNumber(expression);
  if (value === undefined || value < 0) throw new NotUnderstood(`the \`${name}\` of an output is not known`);
  return value;
}

export function glslOutputs(state: RunState): HeldOutput[] {
  const { variables, skipped } = state.program;
  const uncertain = skipped.find(
    (tokens) => tokens.some(({ text }) => text === 'out') || looksLikeMacro(tokens[0]?.text ?? ''),
  );
  if (uncertain)
    throw new NotUnderstood(`the declaration that begins with \`${uncertain[0]?.text}\` is not understood`);
  const declared = [...variables.values()].flat().filter(isWritten);
  return declared.flatMap(({ name, at, type, qualifiers }) => {
    if (name.startsWith('gl_')) return [];
    if (numberFor(state, qualifiers, 'component')) throw new NotUnderstood('an output starts at a later component');
    const location = numberFor(state, qualifiers, 'location') ?? (declared.length === 1 ? 0 : undefined);
    if (location === undefined) throw new NotUnderstood(`\`${name}\` has no location`);
    const index = numberFor(state, qualifiers, 'index') ?? 0;
    const output = { location, index, name, at, type: state.types.resolve(type), path: [] };
    return elementsOf(output).map((element) => ({ ...element, holder: name }));
  });
}

/** The declarations that hold what an HLSL or Slang function gives back, with a struct's members in its place. */
function leavesOf(
  state: RunState,
  { result, parameters }: FunctionDeclaration,
): { leaf: VariableDeclaration; holder: Holder; path: MemberKey[] }[] {
  const flatten = (leaf: VariableDeclaration, holder: Holder, path: MemberKey[]): ReturnType<typeof leavesOf> => {
    const struct = state.types.declarationOf(state.types.resolve(leaf.type));
    if (!struct) return leaf.type.name === 'void' ? [] : [{ leaf, holder, path }];
    return state.budget.nested(() =>
      struct.members.flatMap((member) => flatten(member, holder, [...path, member.name])),
    );
  };
  return [
    ...flatten(result, undefined, []),
    ...parameters.flatMap((each, index) => (isWritten(each) ? flatten(each, index, []) : [])),
  ];
}

export function hlslOutputs(state: RunState, entry: FunctionDeclaration): HeldOutput[] {
  const outputs: HeldOutput[] = [];
  const struct = state.types.declarationOf(state.types.resolve(entry.result.type));
  if (struct && !struct.isComplete)
    throw new NotUnderstood(`the members of \`${entry.result.type.name}\` are not certain`);
  for (const { leaf, holder, path } of leavesOf(state, entry)) {
    const { semantic, qualifiers } = leaf;
    const target = semantic && TARGET.exec(semantic.text)?.[1];
    if (semantic && target === undefined) {
      if (/^sv_(?!target)|^depth$/i.test(semantic.text)) continue;
      throw new NotUnderstood(`the semantic \`${semantic.text}\` is not known`);
    }
    // Slang numbers those that have no semantic in order.
    const next = (outputs.at(-1)?.location ?? -1) + 1;
    const location = numberFor(state, qualifiers, 'location') ?? (target === undefined ? next : Number(target));
    const isResult = leaf === entry.result;
    const at = isResult && semantic ? placeOf(semantic) : leaf.at;
    const index = numberFor(state, qualifiers, 'index') ?? 0;
    const output = {
      location,
      index,
      name: isResult ? undefined : leaf.name,
      at,
      type: state.types.resolve(leaf.type),
      path,
    };
    outputs.push(...elementsOf(output).map((element) => ({ ...element, holder })));
  }
  return outputs;
}

function stageOf({ result: { qualifiers } }: FunctionDeclaration): string | undefined {
  const stage = qualifiers.get('shader');
  return qualifiers.has('numthreads') ? 'compute' : stage?.kind === 'string' ? stage.text.slice(1, -1) : undefined;
}

function calledIn({ functions }: Program): Set<string> {
  const called = new Set<string>();
  for (const { body } of [...functions.values()].flat()) {
    for (const [index, { text }] of body.entries()) if (body[index + 1]?.text === '(') called.add(text);
  }
  return called;
}

/** Without an attribute, a function is one if it gives a colour and nothing calls it. */
export function hlslEntries(state: RunState, isNamedAsFragment: boolean): FunctionDeclaration[] {
  const all = [...state.program.functions.values()].flat();
  const called = calledIn(state.program);
  return all.filter((each) => {
    const stage = stageOf(each);
    if (stage) return stage === 'fragment' || stage === 'pixel';
    if (called.has(each.result.name)) return false;
    const semantics = leavesOf(state, each).map(({ leaf }) => leaf.semantic?.text.toLowerCase() ?? '');
    if (semantics.includes('sv_position')) return false;
    return (
      semantics.some((name) => /^sv_(?:target|depth)/.test(name)) || (isNamedAsFragment && each.result.name === 'main')
    );
  });
}
