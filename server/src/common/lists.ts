export function areEqual<Item>(
  a: readonly Item[],
  b: readonly Item[],
  isSame?: (a: Item, b: Item) => boolean,
): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (isSame ? !isSame(a[index] as Item, b[index] as Item) : a[index] !== b[index]) return false;
  }
  return true;
}

/** The index of the last item that passes a test which only the first ones pass, or -1. */
export function lastPassing<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let [low, high] = [-1, items.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (passes(items[middle] as Item)) low = middle;
    else high = middle - 1;
  }
  return low;
}
