/** Where a call is, how the code gets there, and what the source calls its result. */
import { currentPlace, loadScalar, type Call, type Frame, type Machine, type Slot } from '../evaluate';
import { encloses, type Expression, type Location, type Statement } from '../syntax';
import type { CallSite, Naming } from './model';
import { spanOf } from './places';

/** Outermost first. */
function framesTo(innermost: Frame | undefined): Frame[] {
  const frames: Frame[] = [];
  for (let frame = innermost; frame; frame = frame.caller) frames.unshift(frame);
  return frames;
}

export function functionsOf(m: Machine, innermost: Frame | undefined): Naming['functions'] {
  return framesTo(innermost).flatMap(({ declaration, lambda }) => {
    if (declaration?.kind !== 'function' || lambda) return [];
    const { name, scope, file, parametersStart: start = 0, bodyStart: end = start } = declaration;
    const parameters = m.textAt({ file: file.path, start, end }).trim();
    return { name, signature: [...scope, name].join('::') + parameters };
  });
}

function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'call':
      return [expression.callee, ...expression.args];
    case 'member':
      return [expression.object];
    case 'assignment':
      return [expression.value];
    case 'binary':
      return [expression.left, expression.right];
    case 'unary':
    case 'cast':
      return [expression.operand];
    default:
      return [];
  }
}

/** The expressions from `root` down to the call whose name is at `nameAt`. */
function pathToCall(root: Expression | undefined, nameAt: Location): Expression[] | undefined {
  if (!root) return undefined;
  const { callee } = root.kind === 'call' ? root : {};
  const name = callee?.kind === 'member' ? callee.nameAt : callee?.at;
  if (name && encloses(name, nameAt)) return [root];
  for (const operand of operandsOf(root)) {
    const rest = pathToCall(operand, nameAt);
    if (rest) return [root, ...rest];
  }
  return undefined;
}

/** The variable that a statement stores the call's result in, and a string among the call's arguments. */
function wordsOf(m: Machine, frame: Frame, nameAt: Location): Omit<Naming, 'functions'> {
  const statement = frame.statement as Partial<Statement> | undefined;
  const declared = statement?.kind === 'variables' ? statement.variables?.at(-1) : undefined;
  const path = pathToCall(declared?.initializer ?? frame.statement?.expression, nameAt) ?? [];
  const assignment = path.findLast(({ kind }) => kind === 'assignment');
  const call = path.at(-1);
  const strings = call?.kind === 'call' ? call.args.filter(({ kind }) => kind === 'string') : [];
  // Two strings are more likely a pair of shaders than a name.
  const [label] = strings.length === 1 ? strings : [];
  return {
    variable: assignment?.kind === 'assignment' ? m.textAt(assignment.target.at) : declared?.name,
    label: label && m.textAt(label.at).slice(1, -1),
  };
}

/** What the last argument points at, which is where Vulkan's C functions put the pipeline. */
function outputOf(m: Machine, { args }: Call): Slot | undefined {
  const last = args.length >= 5 ? args.at(-1) : undefined;
  const pointer = last && m.only(loadScalar(m, last.value));
  return pointer?.kind === 'pointer' ? currentPlace(m, pointer.target) : undefined;
}

export function callSiteOf(m: Machine, call: Call): CallSite {
  const frames = framesTo(m.frame).filter(({ declaration, lambda }) => declaration ?? lambda);
  const calls = frames.map((_, depth) => frames[depth + 1]?.calledAt ?? call.nameAt);
  const words = frames.map((frame, depth) => wordsOf(m, frame, calls[depth] ?? call.nameAt));
  const output = outputOf(m, call);
  const outermost = frames[0]?.declaration;
  const isWrappersOwn =
    output?.home.kind === 'local' &&
    outermost !== undefined &&
    !encloses({ file: outermost.file.path, start: outermost.start, end: outermost.end }, output.home.at);
  // A call that writes the pipeline through a pointer returns only a status.
  const variable =
    output && !isWrappersOwn ? output.name : frames.length > 1 || !output ? words[0]?.variable : undefined;
  return {
    usedAt: spanOf(call.nameAt),
    callers: m.callers.map(spanOf),
    statements: frames.flatMap(({ statement }) => (statement ? spanOf(statement.at) : [])),
    naming: {
      functions: functionsOf(m, m.frame),
      variable: variable || undefined,
      label: words.find(({ label }) => label)?.label,
    },
  };
}
