/** From the evaluator's places to the model's, which say whether other code shares them. */
import {
  DEFINES_PATH,
  type Initialization,
  type Frame,
  type Home,
  type Slot,
  type Source,
  type Store,
} from '../../evaluate';
import type { Initializer, Origin, Write } from '../origin';
import type { Location, Span } from '../../syntax';

const MOST_REPLACED = 8;

export const spanOf = ({ file, start, end }: Location): Span => ({ file, start, end });

const optionalSpan = (at: Location | undefined): Span | undefined =>
  at && at.file !== DEFINES_PATH ? spanOf(at) : undefined;

/** A function that is still running holds the use, so it is no helper. A global is not shared with itself. */
function sharing(frame: Frame, home: Home | undefined, inMacro: boolean | undefined): Origin['shared'] {
  if (inMacro) return 'macro';
  if (frame.initializes) return frame.initializes === home ? undefined : 'global';
  return frame.calledAt && !frame.active ? 'helper' : undefined;
}

export function originOf(source: Source | undefined, home: Home | undefined): Origin | undefined {
  const span = optionalSpan(source?.at);
  if (!source || !span) return undefined;
  const { at, frame, spelling, definedAt } = source;
  return { span, spelling, shared: sharing(frame, home, at.inMacro), definedAt: optionalSpan(definedAt) };
}

export function writeOf(store: Store | undefined, home: Home | undefined, depth = 0): Write | undefined {
  if (!store || store.value.file === DEFINES_PATH || depth > MOST_REPLACED) return undefined;
  const { form, at, value, member, statement, compound, frame, run, replaced, implied } = store;
  const inMacro = at.inMacro || member?.inMacro;
  return {
    form,
    span: spanOf((inMacro && at.definedAt) || at),
    value: spanOf(value),
    member: optionalSpan(member),
    statement: optionalSpan(statement),
    compound,
    shared: implied ? 'helper' : sharing(frame, home, inMacro),
    run,
    replaced: writeOf(replaced, home, depth + 1),
    replacedValue: store.replacedValue,
    replacedMisspelt: store.replacedMisspelt,
  };
}

export function initializerOf({ form, list, statement, frame }: Initialization, slot: Slot): Initializer {
  const inMacro = list ? list.inMacro || list.definedAt !== undefined : statement?.inMacro;
  const isInTable = slot.home.kind === 'global' && slot.isElement;
  return {
    form,
    list: optionalSpan(list?.definedAt ?? list),
    statement: optionalSpan(statement),
    shared: sharing(frame, isInTable ? undefined : slot.home, inMacro),
  };
}

export function declarationOf(slot: Slot): Span {
  for (let at: Slot | undefined = slot; at; at = at.parent) if (at.declaredAt) return spanOf(at.declaredAt);
  return spanOf(slot.home.at);
}

/** The calls that started those of the frames that have returned, and the frames around them. */
export function helperCallsOf(frames: readonly Frame[]): Span[] {
  const calls = new Set<Location>();
  for (const writer of frames) {
    for (let frame: Frame | undefined = writer; frame?.calledAt && !frame.active; frame = frame.caller)
      calls.add(frame.calledAt);
  }
  return [...calls].map(spanOf);
}
