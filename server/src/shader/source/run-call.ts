import { sideTable } from '../../common';
import type { Span } from '../../syntax';
import { NotUnderstood } from '../limits';
import { anyVector, convert, filled, unknownValue, type Type, type Value } from '../values/value';
import { callBuiltIn, isSamplingMethod } from './builtins';
import { construct } from './construct';
import { Cursor } from './cursor';
import { parseStatement } from './parse-statement';
import { evaluate, load, locate, store, valueAt, type Place } from './run-expression';
import { run } from './run-statement';
import { newFrame, type NamedVariable, type RunState } from './state';
import type { ExpressionOf, FunctionDeclaration, Statement, VariableDeclaration } from './tree';
import { isTypeIn } from './types';

const bodies = sideTable<FunctionDeclaration, Statement>();

export const isWritten = ({ qualifiers }: VariableDeclaration): boolean =>
  qualifiers.has('out') || qualifiers.has('inout') || qualifiers.has('__ref');
const isRead = (parameter: VariableDeclaration): boolean =>
  !parameter.qualifiers.has('out') || parameter.qualifiers.has('in');

export interface Outcome {
  result: Value;
  parameters: { variable: NamedVariable; value: Value }[];
}

/** `args` lacks those that have a default, or all for an entry point. */
export function invoke(state: RunState, callee: FunctionDeclaration, args: readonly Value[] | undefined): Outcome {
  let body = bodies.get(callee);
  if (!body)
    bodies.set(callee, (body = parseStatement(new Cursor(callee.body, (name) => isTypeIn(state.program, name)))));
  const caller = state.frame;
  const frame = (state.frame = newFrame(state.types.resolve(callee.result.type)));
  const variables = callee.parameters.map((parameter, index) => {
    const type = state.types.resolve(parameter.type);
    const fallback = args && parameter.initializer;
    const given = args?.[index] ?? (fallback ? evaluate(state, fallback, type) : unknownValue());
    // Drivers copy an `out` argument in too, and shaders rely on it. So only an entry point's start unwritten.
    const value = isRead(parameter) ? given : filled(type, args ? 'unknown' : 'unwritten');
    return Object.assign(state.declare(parameter.name, type, value), { isOutput: !args && !isRead(parameter) });
  });
  run(state, body);
  state.write(frame.result, unknownValue());
  state.memory = state.join(frame.returned, state.memory);
  const outcome = {
    result: state.read(frame.result),
    parameters: variables.map((variable) => ({ variable, value: state.read(variable) })),
  };
  for (const variable of [frame.result, ...frame.locals]) state.memory?.delete(variable);
  state.frame = caller;
  return outcome;
}

/** 2 for the same type, 1 where it may convert or is not known, 0 where it cannot be passed. */
function fit(value: Value, type: Type, isGlsl: boolean): number {
  if (value.kind === 'shapeless' || type.kind === 'other') return 1;
  if (value.kind === 'aggregate') return value.type === type ? 2 : Number(type.kind !== 'vector');
  if (type.kind !== 'vector') return 0;
  return value.parts.length === type.width ? (value.base === type.base ? 2 : 1) : Number(!isGlsl);
}

function overloadsFor(
  state: RunState,
  name: string,
  args: readonly Value[],
): { callees: FunctionDeclaration[]; isExact: boolean } {
  const declared = state.program.functions.get(name) ?? [];
  state.budget.spend(declared.length);
  const scored = declared
    .filter(
      ({ parameters }) =>
        args.length <= parameters.length && parameters.slice(args.length).every(({ initializer }) => initializer),
    )
    .map((callee) => {
      const fits = args.map((arg, index) =>
        fit(arg, state.types.resolve((callee.parameters[index] as VariableDeclaration).type), state.dialect.isGlsl),
      );
      return { callee, score: Math.min(2, ...fits) };
    });
  const best = Math.max(1, ...scored.map(({ score }) => score));
  return { callees: scored.filter(({ score }) => score === best).map(({ callee }) => callee), isExact: best === 2 };
}

/** Code out of sight may write each argument. */
function passOver(state: RunState, places: readonly Place[], mayWriteGlobals: boolean, at: Span): Value {
  for (const place of places) if (place.variable) store(state, place, unknownValue(), at);
  if (mayWriteGlobals) state.forgetGlobals();
  return unknownValue();
}

export function call(state: RunState, { callee, args, at }: ExpressionOf<'call'>): Value {
  const { name } = callee;
  const { program, dialect } = state;
  const places = args.map((arg) => locate(state, arg));
  const values = places.map(valueAt);
  const read = (index: number): Value => load(state, places[index] as Place, args[index]?.at ?? at);
  const readAll = (): Value[] => args.map((_, index) => read(index));
  if (isTypeIn(program, name)) {
    const type = state.types.resolve(callee);
    return state.types.startsUnwritten(type)
      ? construct(type, readAll(), dialect.isGlsl)
      : passOver(state, places, true, at);
  }
  const { callees, isExact } = overloadsFor(state, name, values);
  const ways = callees.map((each) => (): Value => {
    const given = args.map((_, index) =>
      isWritten(each.parameters[index] as VariableDeclaration) ? (values[index] as Value) : read(index),
    );
    const { result, parameters } = invoke(state, each, given);
    for (const [index, place] of places.entries()) {
      const { value } = parameters[index] as Outcome['parameters'][number];
      if (isWritten(each.parameters[index] as VariableDeclaration)) store(state, place, value, at);
    }
    return result;
  });
  // A declaration that was not understood may be another overload.
  const isSkipped = state.skippedWords.has(name);
  const builtIn = isExact ? undefined : callBuiltIn(name, values);
  if (builtIn) ways.push(() => (readAll(), builtIn));
  if (ways.length === 0 || (isSkipped && !builtIn)) {
    if (!dialect.isWhole && /^[A-Z][A-Z\d_]+$/.test(name))
      throw new NotUnderstood(`\`${name}\` is not defined in sight`);
    ways.push(() => passOver(state, places, isSkipped || !dialect.isWhole || program.functions.has(name), at));
  }
  return state.fork(ways);
}

export function callMethod(state: RunState, { object, name, args, at }: ExpressionOf<'method'>): Value {
  const owner = locate(state, object);
  const places = args.map((arg) => locate(state, arg));
  if (state.dialect.isGlsl) return convert(unknownValue(), { kind: 'vector', base: 'int', width: 1 });
  // The methods of a texture or a buffer write their arguments at most.
  const isResource = owner.variable?.isExternal && valueAt(owner).kind === 'shapeless';
  if (!isResource) return passOver(state, [owner, ...places], true, at);
  if (isSamplingMethod(name) && args.length <= 3) return anyVector();
  passOver(state, places, false, at);
  return isSamplingMethod(name) ? anyVector() : unknownValue();
}
