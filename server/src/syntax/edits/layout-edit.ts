/** An edit to comments and white space, which leaves the code as it was. */
import { displayText } from '../comments';
import { Scanner } from '../scanner';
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
    const [oldEnd, newEnd] = [old.position, now.position];
    if (old.next() !== now.next()) return false;
    if (old.kind === 'end') return true;
    const isInPlace = movedBy(stretch, old.start) === now.start && movedBy(stretch, old.position) === now.position;
    // Recovery from broken code goes by line ends, and results quote code with the space in it.
    const [oldGap, gap] = [before.slice(oldEnd, old.start), after.slice(newEnd, now.start)];
    const hasSameGap = old.newLine === now.newLine && (oldGap === gap || displayText(oldGap) === displayText(gap));
    if (!isInPlace || !hasSameGap || old.value !== now.value) return false;
  }
}
