/** Finds the code that fills an attachment, or another descriptor, from a value of an engine's type. */
import { Lookup, typeOfValue, type Type } from '../../evaluate';
import {
  namedType,
  nodesIn,
  type Declaration,
  type Expression,
  type FunctionSyntax,
  type Statement,
  type TypeSyntax,
} from '../../syntax';
import { lastNameOf } from '../../syntax/tree';
import { probing, runProbes, statementOf } from '../probe';
import { mentionsOf, nameExpression, rebuilt } from '../tree';
import { Routes, sourcesOf, type Source } from './reads';
import { INPUT, simpleStatementsOf, sliceOf, withInput, withLambdasInline } from './slice';

/** What is filled, by the words that the code which fills it has. */
export interface Product {
  /** Absent for Vulkan's attachment. */
  type?: Declaration;
  words: ReadonlySet<string>;
  /** Those of them that go with a factor. */
  factorWords: ReadonlySet<string>;
}

/** One translation: a function, cut down to what it does with one value. */
export interface Site {
  declaration: Declaration;
  /** A record, or for a packed value an enum or a typedef. For untyped state, the back end's function. */
  input: Declaration;
  product?: Declaration;
  /** Its first parameter is `INPUT`. */
  syntax: FunctionSyntax;
  /** The names on the way from the input to its factors. */
  factorNames: string[];
}

const MOST_SOURCES = 6;
const MOST_WRAPPERS = 2;
/** Names only spare the trial of types that have nothing to do with blending. */
const SIDE_OF_A_BLEND = /src|source|dst|dest|blend|factor|^[sd][A-Z_]|^(?:from|to)$/i;

const hasAny = (statement: Statement, words: ReadonlySet<string>): boolean =>
  mentionsOf(statement).some((word) => words.has(word));

/** The declaration that makes a type the engine's own. */
export function ownDeclarationOf(type: Type, depth = 0): Declaration | undefined {
  if (type.kind === 'pointer') return depth < MOST_WRAPPERS ? ownDeclarationOf(type.to, depth + 1) : undefined;
  if (type.kind === 'sequence' && type.form === 'optional') return ownDeclarationOf(type.element, depth + 1);
  if (type.kind === 'scalar') return type.family ? undefined : (type.declaration ?? type.alias);
  return type.kind === 'record' ? type.declaration : undefined;
}

/** The only class in sight that has all these members. It serves where the type is `auto`, or behind a template. */
function recordWith(members: readonly string[], lookup: Lookup): Declaration | undefined {
  const [first = [], ...others] = members.map((name) => lookup.membersNamed(name).flatMap(({ owner }) => owner ?? []));
  const owners = new Set(first.filter((owner) => others.every((each) => each.includes(owner))));
  return owners.size === 1 ? [...owners][0] : undefined;
}

/** Runs as much of the function as it takes to name the source. */
export function evaluatedType(
  source: Expression,
  syntax: FunctionSyntax,
  anchor: Statement,
  lookup: Lookup,
): Type | undefined {
  const { at } = anchor;
  const marked = statementOf({
    kind: 'binary',
    at,
    operator: ',',
    left: nameExpression(INPUT, at),
    right: probing(source),
  });
  const body = rebuilt(syntax.body, (node) => (node === anchor ? marked : undefined));
  const slice = sliceOf({ ...syntax, body }, (statement) => statement === marked);
  const seen = slice && runProbes(lookup.setting, lookup.declaration, slice, (m, { value }) => typeOfValue(m, value));
  return seen?.result?.[0];
}

function inputOf(source: Source, syntax: FunctionSyntax, anchor: Statement, lookup: Lookup): Declaration | undefined {
  const byName = source.members.length > 1 ? recordWith(source.members, lookup) : undefined;
  if (byName) return byName;
  const type = evaluatedType(source.step.expression, syntax, anchor, lookup);
  const declaration = type && ownDeclarationOf(type);
  if (declaration?.kind === 'record') return declaration;
  // A typedef such as `u32` is not the state's own.
  return source.members.length === 0 && /blend|state/i.test(declaration?.name ?? '') ? declaration : undefined;
}

export function translationOf(
  product: Product,
  syntax: FunctionSyntax,
  key: string,
  type: TypeSyntax,
): FunctionSyntax | undefined {
  const slice = sliceOf(withInput(syntax, new Routes(syntax), key), (statement) => hasAny(statement, product.words));
  const input = { name: INPUT, at: syntax.body.at, type, isStatic: false, isExtern: false };
  return slice && { ...slice, parameters: [input, ...slice.parameters] };
}

export function inlined(lookup: Lookup, { factorWords }: Product): FunctionSyntax | undefined {
  const whole = lookup.function;
  return whole && withLambdasInline(whole, (body) => hasAny(body, factorWords));
}

export function sitesAt(lookup: Lookup, product: Product): Site[] {
  const syntax = inlined(lookup, product);
  if (!syntax) return [];
  const routes = new Routes(syntax);
  const statements = simpleStatementsOf(syntax.body).filter((each) => hasAny(each, product.words));
  const withFactors = statements.filter((each) => hasAny(each, product.factorWords));
  const factors = withFactors.flatMap((each) => routes.readsOf(each));
  if (factors.length < 2) return [];
  // The enabling flag and the channels are often read in the tests around the statements.
  const tests = nodesIn(syntax.body).flatMap((node) =>
    node.kind === 'if' && simpleStatementsOf(node).some((each) => statements.includes(each)) ? [node.test] : [],
  );
  const sources = sourcesOf(
    factors,
    [...statements, ...tests].flatMap((each) => routes.readsOf(each)),
  );
  return sources.slice(0, MOST_SOURCES).flatMap((source) => {
    const { key } = source.step;
    const isFromSource = (steps: { key: string }[]): boolean => steps.some((step) => step.key === key);
    const anchor = withFactors.find((each) => routes.readsOf(each).some(isFromSource));
    const input = anchor && inputOf(source, syntax, anchor, lookup);
    const type = input && namedType({ parts: [...input.scope, input.name] });
    const slice = type && translationOf(product, syntax, key, type);
    const rests = factors
      .filter(isFromSource)
      .map((steps) => steps.slice(steps.findIndex((step) => step.key === key) + 1));
    const factorNames = [
      ...new Set(rests.flatMap((rest) => rest.flatMap(({ expression }) => lastNameOf(expression) ?? []))),
    ];
    const isBlendState =
      input?.kind === 'record'
        ? factorNames.filter((name) => SIDE_OF_A_BLEND.test(name)).length > 1
        : !product.type && !/factor|op$|func/i.test(input?.name ?? '');
    return input && slice && isBlendState
      ? [{ declaration: lookup.declaration, input, product: product.type, syntax: slice, factorNames }]
      : [];
  });
}
