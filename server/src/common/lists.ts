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
