/** An edit to comments and white space, which leaves the code as it was. */
import { Scanner } from './scanner';
import { movedBy, type Stretch } from './stretch';

/** Whether the text from `start` to `end` has the same tokens afterwards, each where `movedBy` puts it. */
export function changesOnlyLayout(
  before: string,
  after: string,
  stretch: Stretch,
  start: number,
  end: number,
): boolean {
  if (stretch.start <= start || stretch.oldEnd >= end) return false;
  const [old, now] = [new Scanner(before, start, end), new Scanner(after, start, movedBy(stretch, end))];
  for (;;) {
    const [oldGap, gap] = [old.position, now.position];
    if (old.next() !== now.next()) return false;
    if (old.kind === 'end') return true;
    const isInPlace = movedBy(stretch, old.start) === now.start && movedBy(stretch, old.position) === now.position;
    // Recovery from broken code goes by line ends, and a quoted condition shows where there is a space.
    const hasSameGap = old.newLine === now.newLine && (old.start === oldGap) === (now.start === gap);
    if (!isInPlace || !hasSameGap || old.value !== now.value) return false;
  }
}
