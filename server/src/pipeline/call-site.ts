/** Where a call is, how the code gets there, and what the source calls its result. */
import {
  currentPlace,
  loadScalar,
  NOTHING,
  numberOf,
  type Call,
  type Frame,
  type MachineView,
  type Slot,
} from '../evaluate';
import { encloses, type Expression, type Location, type Statement } from '../syntax';
import type { CallSite, Naming } from './model';
import { spanOf } from './read/places';

/** Outermost first. */
function framesTo(innermost: Frame | undefined): Frame[] {
  const frames: Frame[] = [];
  for (let frame = innermost; frame; frame = frame.caller) frames.unshift(frame);
  return frames;
}

export function functionsOf(m: MachineView, innermost: Frame | undefined): Naming['functions'] {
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
function wordsOf(m: MachineView, frame: Frame, nameAt: Location): { variable?: string; label?: string } {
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

/** The running functions, outermost first, each with its call that leads on to `call`. */
function callsTo(m: MachineView, call: Call): { frame: Frame; nameAt: Location }[] {
  const frames = framesTo(m.frame).filter(({ declaration, lambda }) => declaration ?? lambda);
  return frames.map((frame, depth) => ({ frame, nameAt: frames[depth + 1]?.calledAt ?? call.nameAt }));
}

/** Where Vulkan's C function puts the pipeline that it makes of `info`. */
function outputOf(m: MachineView, { args }: Call, info: Slot): Slot | undefined {
  const last = args.length >= 5 ? args.at(-1) : undefined;
  const pointer = last && m.only(loadScalar(m, last.value));
  const first = pointer?.kind === 'pointer' ? currentPlace(m, pointer.target) : undefined;
  const isOneOfMany = first?.parent && first.key === 0 && typeof info.key === 'number' && info.isElement;
  return first?.parent && isOneOfMany && numberOf(loadScalar(m, args.at(-4)?.value ?? NOTHING)) !== 1
    ? m.part(first.parent, info.key)
    : first;
}

/** A member of such a name only says that the object around it is a pipeline. */
const HANDLE_MEMBER = /^(?:m_?|vk_?)?(?:handle|pipeline)_?$/i;

/** The variable that the outermost function keeps the pipeline in, if the code shows one. */
export function receiverOf(m: MachineView, call: Call, info: Slot): string[] {
  const calls = callsTo(m, call);
  const [outermost] = calls;
  const output = outputOf(m, call, info);
  const { file, start = 0, end = 0 } = outermost?.frame.declaration ?? {};
  const isWrappersOwn =
    output?.home.kind === 'local' && !encloses({ file: file?.path ?? '', start, end }, output.home.at);
  if (output?.name && !isWrappersOwn) {
    return [(HANDLE_MEMBER.test(String(output.key)) && output.parent?.name) || output.name];
  }
  // A call that writes the pipeline through a pointer returns only a status.
  const returnsIt = calls.length > 1 || call.args.length < 5;
  const variable = outermost && returnsIt ? wordsOf(m, outermost.frame, outermost.nameAt).variable : undefined;
  return variable ? [variable] : [];
}

export function callSiteOf(m: MachineView, call: Call): CallSite {
  const calls = callsTo(m, call);
  return {
    usedAt: spanOf(call.nameAt),
    callers: m.callers.map(spanOf),
    statements: calls.flatMap(({ frame: { statement } }) => (statement ? spanOf(statement.at) : [])),
    naming: {
      functions: functionsOf(m, m.frame),
      label: calls.map(({ frame, nameAt }) => wordsOf(m, frame, nameAt).label).find(Boolean),
    },
  };
}
