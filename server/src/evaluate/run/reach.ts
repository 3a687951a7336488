/** What a function that is not run may touch, told from the words in it and in all that it calls. */
import { sideTable } from '../../common';
import { calledNamesOf, identifiersOf, looksLikeMacro, outlineOf, type Declaration, type Entry } from '../../syntax';
import { Unit } from '../program/unit';
import { Machine } from './machine';

const MOST_REACHED = 40;

export interface Reach {
  names(word: string): boolean;
  /** It may call code whose words are not among these. */
  isOpen: boolean;
}

interface Words {
  sets: ReadonlySet<string>[];
  isOpen: boolean;
  isCut: boolean;
}

const wordsByUnit = sideTable<Unit, Map<Declaration, Words>>();

function wordsReachedBy(m: Machine, body: Declaration, unit: Unit): Words {
  const found = new Set<Entry>([body]);
  let isOpen = false;
  for (const entry of found) {
    for (const word of found.size <= MOST_REACHED ? identifiersOf(entry) : []) {
      const isCalled = calledNamesOf(entry).has(word);
      const entries =
        isCalled || looksLikeMacro(word) ? unit.entries(word) : (outlineOf(entry.file).byName.get(word) ?? []);
      const code = entries.filter(({ kind }) => kind === 'function' || kind === 'macro');
      for (const each of code) found.add(each);
      const at = { file: entry.file.path, start: entry.start, end: entry.start };
      const isHarmless = (): boolean =>
        Boolean(m.library.traitsOf({ name: word, path: [word], nameAt: at, at, args: [] }).isSelfContained);
      isOpen ||=
        isCalled &&
        code.length === 0 &&
        entries.every(({ kind }) => kind === 'prototype' || kind === 'variable') &&
        !isHarmless();
    }
  }
  return { sets: [...found].map(identifiersOf), isOpen, isCut: found.size > MOST_REACHED };
}

export function reachOf(m: Machine, body: Declaration): Reach {
  const { program } = m.setting;
  const unit = [m.frame.unit, program.main].find((each) => each.has(body.file)) ?? program.unitOf(body.file);
  const known = wordsByUnit.get(unit) ?? new Map<Declaration, Words>();
  wordsByUnit.set(unit, known);
  const words = known.get(body) ?? wordsReachedBy(m, body, unit);
  known.set(body, words);
  for (const set of words.sets) unit.trace?.words.add(set);
  return { names: (word) => words.sets.some((set) => set.has(word)), isOpen: words.isOpen || words.isCut };
}
