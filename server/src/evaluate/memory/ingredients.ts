/** The strings and globals that a value may be made from. They tell which file or array it holds, and never its value. */
import { spanKey } from '../../syntax';
import type { Ingredient } from '../logic/term';
import { extentOf, type MemoryView } from './memory';
import { Slot } from './slot';
import type { Value } from './values';

const MOST_INGREDIENTS = 24;
const MOST_VISITS = 48;

/** An object that the function did not make, and has not written. */
export const isFromOutside = ({ home, writtenOn }: Slot): boolean =>
  !writtenOn && (home.kind === 'self' || home.kind === 'global' || Boolean(home.isForeign));

export function ingredientsOf(m: MemoryView, values: readonly Value[], path = m.path): Ingredient[] | undefined {
  const found = new Map<string, Ingredient>();
  const seen = new Set<Slot>();
  const add = (ingredient: Ingredient): void =>
    void found.set(`${spanKey(ingredient.at)} ${'text' in ingredient && ingredient.text}`, ingredient);
  const visitSlot = (slot: Slot): void => {
    if (seen.has(slot) || seen.size > MOST_VISITS) return;
    seen.add(slot);
    const { home, type, parent } = slot;
    const holdsData =
      type.kind === 'opaque' ||
      (type.kind === 'sequence' && type.element.kind !== 'external' && type.element.kind !== 'record') ||
      type.kind === 'pointer';
    const isSymbol =
      (home.kind === 'global' ||
        home.isStatic ||
        (home.isConst && type.kind === 'sequence' && type.form === 'array')) &&
      !parent &&
      holdsData;
    if (isSymbol) add({ symbol: home.name, at: home.at });
    visit(slot.value);
    const isShared = !parent && (home.kind === 'self' || home.isForeign);
    if (!isShared && !(isSymbol && type.kind === 'sequence' && type.element.kind === 'scalar'))
      for (const part of slot.parts?.values() ?? []) visitSlot(part);
  };
  const visit = (value: Value): void => {
    if (value.kind === 'choice') for (const option of m.options(value, path)) visit(option.value);
    else if (value.kind === 'unknown') value.term.ingredients?.forEach(add);
    else if (value.kind === 'reference') visitSlot(value.slot);
    else if (value.kind === 'pointer') visitSlot(extentOf(value));
    else if (value.kind === 'list') for (const item of value.items) visit(item.value);
    else if (value.kind === 'handle' && value.pieces && value.origin)
      add({ text: value.pieces.map((piece) => piece ?? '\0').join(''), at: value.spelledAt ?? value.origin.at });
  };
  values.forEach(visit);
  return found.size > 0 && found.size <= MOST_INGREDIENTS ? [...found.values()] : undefined;
}
