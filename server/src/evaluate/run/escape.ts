/** What code out of sight may change. */
import { sideTable } from '../../common';
import { maskComments, outlineOf, textOf, type Declaration } from '../../syntax';
import { Term } from '../logic/term';
import { reachable } from '../memory/access';
import type { Slot } from '../memory/slot';
import { reference, type Plain, type Value } from '../memory/values';
import type { Machine } from './machine';
import { localValue } from './names';

const MOST_REACHED_FUNCTIONS = 40;

function mayWriteThrough(pointer: Plain, holder?: Slot): boolean {
  if (holder?.type.kind === 'pointer' && holder.parent?.type.kind === 'external') return !holder.type.toConst;
  if (pointer.kind === 'pointer') return !pointer.toConst;
  const type = holder?.type ?? (pointer.kind === 'unknown' ? pointer.type : undefined);
  return !(type?.kind === 'pointer' && type.toConst);
}

/** All that can be seen through a value. */
export function visibleThrough(m: Machine, value: Value): Slot[] {
  return reachable(m, value, () => true);
}

/** Makes unknown all that can be changed through a value. With `keepsOwn`, it was handed over as a copy or as const. */
export function forgetThrough(m: Machine, value: Value, reason: string, keepsOwn = false): void {
  const slots = reachable(m, value, mayWriteThrough);
  const own = keepsOwn && slots.length > 0 ? m.options(value) : [];
  for (const slot of slots) {
    const isOwn = own.some(({ value: plain }) => plain.kind === 'reference' && plain.slot === slot);
    if (!isOwn && !slot.home.isConst) m.forget(slot, new Term(slot.name, () => reason));
  }
}

/** For text that is not run. It may have changed any variable that it names. */
export function forgetNamed(m: Machine, names: readonly string[]): void {
  for (const name of names) {
    const member = m.frame.self?.parts?.get(name);
    const value = localValue(m, { parts: [name] }) ?? (member && reference(member));
    if (!value) continue;
    m.observer.escaping(m, visibleThrough(m, value));
    for (const slot of visibleThrough(m, value)) slot.exposed = true;
    forgetThrough(m, value, 'code that is incomplete or not followed may change it');
  }
}

const wordsByFunction = sideTable<Declaration, Set<string>>();

function wordsOf(declaration: Declaration): Set<string> {
  let words = wordsByFunction.get(declaration);
  if (!words)
    wordsByFunction.set(declaration, (words = new Set(maskComments(textOf(declaration)).match(/[A-Za-z_]\w*/g))));
  return words;
}

const reachedByFunction = sideTable<Declaration, Set<string>[]>();

function wordsReachedBy(body: Declaration): Set<string>[] {
  const found = new Set([body]);
  const { byName } = outlineOf(body.file);
  for (const caller of found) {
    for (const word of found.size <= MOST_REACHED_FUNCTIONS ? wordsOf(caller) : []) {
      for (const entry of byName.get(word) ?? []) {
        if (entry.kind === 'function') found.add(entry);
      }
    }
  }
  return [...found].map(wordsOf);
}

/** Tells whether a function, or one that it calls, has a name in it. */
export function namesReachedBy(m: Machine, body: Declaration): (name: string) => boolean {
  return (name) => {
    let reached = reachedByFunction.get(body);
    if (!reached) reachedByFunction.set(body, (reached = wordsReachedBy(body)));
    const { file, trace } = m.setting.program.main;
    if (trace && body.file === file) for (const words of reached) trace.words.add(words);
    return reached.some((words) => words.has(name));
  };
}
