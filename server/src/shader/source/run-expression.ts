import type { Span } from '../../syntax';
import { binary } from '../values/arithmetic';
import { constant, isSameScalar } from '../values/scalar';
import {
  componentwise,
  convert,
  filled,
  forgotten,
  memberOf,
  numberIn,
  typeOf,
  unknownValue,
  vector,
  withMember,
  withParts,
  type Type,
  type Value,
} from '../values/value';
import { cast, construct, literal, select, swizzleOf } from './construct';
import { call, callMethod } from './run-call';
import type { NamedVariable, RunState } from './state';
import type { Expression, ExpressionOf } from './tree';

/** A member's name or a swizzle, or an index. It is absent for an index that is not known. */
type Step = string | number | undefined;

/** Where an expression lies. It has no variable where it is a temporary. */
export interface Place {
  variable?: NamedVariable;
  root: Value;
  steps: Step[];
  /** The name that it starts with, where that is declared nowhere. */
  undeclared?: string;
}

const BOOL: Type = { kind: 'vector', base: 'bool', width: 1 };
const truth = (value: boolean): Value => vector('bool', [constant(Number(value))]);
const whole = (value: number): Value => vector('int', [constant(value)]);
const stepInto = (value: Value, step: Step): Value =>
  typeof step === 'string' ? select(value, step) : memberOf(value, step);

export function locate(state: RunState, expression: Expression): Place {
  if (expression.kind === 'name') {
    const variable = state.find(expression.name.replace('::', ''));
    if (variable && expression.name.startsWith('::')) state.write(variable, unknownValue());
    return variable
      ? { variable, root: state.read(variable), steps: [] }
      : { ...builtInVariable(expression.name), steps: [] };
  }
  if (expression.kind !== 'member' && expression.kind !== 'index')
    return { root: evaluate(state, expression), steps: [] };
  const place = state.budget.nested(() => locate(state, expression.object));
  place.steps.push(expression.kind === 'member' ? expression.name : numberIn(evaluate(state, expression.index)));
  return place;
}

function builtInVariable(name: string): Pick<Place, 'root' | 'undeclared'> {
  if (name === 'true' || name === 'false') return { root: truth(name === 'true') };
  const isBuiltIn = name.startsWith('gl_') && name !== 'gl_FragColor' && name !== 'gl_FragData';
  const width = name === 'gl_FragCoord' ? 4 : name === 'gl_PointCoord' ? 2 : undefined;
  const root = width ? filled({ kind: 'vector', base: 'float', width }, 'unknown') : unknownValue();
  return { root, undeclared: isBuiltIn ? undefined : name };
}

export const valueAt = ({ root, steps }: Place): Value => steps.reduce(stepInto, root);

export function load(state: RunState, place: Place, at: Span): Value {
  const { variable, root, steps } = place;
  const value = valueAt(place);
  const isUnwritten = value.kind === 'vector' && value.parts.every((part) => part === 'unwritten');
  if (variable?.isOutput && isUnwritten && root.kind === 'vector' && steps.length <= 1) {
    const [step] = steps;
    const channels = typeof step === 'string' ? swizzleOf(step) : step === undefined ? undefined : [step];
    state.noteEarlyRead(variable, [...new Set(channels ?? root.parts.keys())].sort(), at);
  }
  return value;
}

function replaced(holder: Value, [step, ...rest]: readonly Step[], value: Value, at: Span): Value {
  const inner = rest.length > 0 ? replaced(stepInto(holder, step), rest, value, at) : value;
  const indices = holder.kind === 'vector' && typeof step === 'string' ? swizzleOf(step) : undefined;
  const changed = holder.kind === 'vector' && indices ? withParts(holder, indices, inner) : undefined;
  return writtenAt(changed ?? withMember(holder, step, inner), at);
}

export const writtenAt = (value: Value, at: Span): Value =>
  value.kind === 'vector' ? { ...value, writtenAt: at } : value;

export function store(state: RunState, { variable, steps, undeclared }: Place, value: Value, at: Span): Value {
  state.undeclared ??= undeclared;
  if (!variable) return unknownValue();
  const root = state.read(variable);
  const stored = writtenAt(convert(value, steps.length > 0 ? typeOf(valueAt({ root, steps })) : variable.type), at);
  state.write(variable, steps.length > 0 ? replaced(root, steps, stored, at) : stored);
  return stored;
}

function operate(state: RunState, operator: string, left: Value, right: Value, at: Span): Value {
  const result = binary(operator, left, right, at);
  const comparesWhole = state.dialect.isGlsl && (operator === '==' || operator === '!=');
  return comparesWhole && numberIn(result) === undefined ? filled(BOOL, 'unknown') : result;
}

function evaluateBinary(state: RunState, { operator, left, right, at }: ExpressionOf<'binary'>): Value {
  const first = evaluate(state, left);
  if (operator === ',') return evaluate(state, right);
  if (operator !== '&&' && operator !== '||') return operate(state, operator, first, evaluate(state, right), at);
  if (first.kind === 'vector' && first.parts.length > 1) return (evaluate(state, right), forgotten(first));
  const [goOn, stop] = [(): Value => convert(evaluate(state, right), BOOL), (): Value => truth(operator === '||')];
  return operator === '&&' ? state.branch(first, goOn, stop) : state.branch(first, stop, goOn);
}

function evaluateUnary(state: RunState, { operator, operand }: ExpressionOf<'unary'>): Value {
  const value = evaluate(state, operand);
  if (operator === '~') return forgotten(value);
  if (operator === '!') return binary('==', value, whole(0));
  return operator === '-' ? binary('*', value, whole(-1)) : value;
}

function evaluateConditional(state: RunState, { test, then, otherwise }: ExpressionOf<'conditional'>): Value {
  const condition = evaluate(state, test);
  const isForEachComponent = !state.dialect.isGlsl && condition.kind === 'vector' && condition.parts.length > 1;
  if (!isForEachComponent) {
    return state.branch(
      condition,
      () => evaluate(state, then),
      () => evaluate(state, otherwise),
    );
  }
  const sides = [evaluate(state, then), evaluate(state, otherwise), forgotten(condition)];
  return componentwise(sides, ([a = 'unwritten', b = 'unwritten', open = 'unwritten']) =>
    isSameScalar(a, b) ? a : open,
  );
}

function evaluateAssignment(state: RunState, { operator, target, value, at }: ExpressionOf<'assign'>): Value {
  const given = evaluate(state, value);
  const place = locate(state, target);
  return store(state, place, operator ? operate(state, operator, load(state, place, target.at), given, at) : given, at);
}

/** `type` is what a braced list is to make. */
export function evaluate(state: RunState, expression: Expression, type?: Type): Value {
  return state.budget.nested(() => {
    switch (expression.kind) {
      case 'number':
        return literal(expression.text);
      case 'string':
        return unknownValue();
      case 'name':
      case 'member':
      case 'index':
        return load(state, locate(state, expression), expression.at);
      case 'call':
        return call(state, expression);
      case 'method':
        return callMethod(state, expression);
      case 'cast':
        return cast(state.types.resolve(expression.type), evaluate(state, expression.operand));
      case 'list': {
        const items = expression.items.map((item) =>
          evaluate(state, item, type?.kind === 'array' ? type.element : undefined),
        );
        // HLSL flattens the items into a struct's or an array's components, and Slang fills up a short list.
        const isOneToOne = state.dialect.isGlsl || (type?.kind === 'vector' && items.length > 1);
        return type && isOneToOne ? construct(type, items, false) : unknownValue();
      }
      case 'unary':
        return evaluateUnary(state, expression);
      case 'step': {
        const place = locate(state, expression.target);
        const before = load(state, place, expression.at);
        const after = store(state, place, binary(expression.operator, before, whole(1)), expression.at);
        return expression.isPrefix ? after : before;
      }
      case 'binary':
        return evaluateBinary(state, expression);
      case 'assign':
        return evaluateAssignment(state, expression);
      case 'conditional':
        return evaluateConditional(state, expression);
    }
  });
}
