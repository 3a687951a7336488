/** Identifiers, of which a program has few and uses each often. */

/** Each half-typed name comes by once, so a table starts again when it has this many. */
const MOST_KEPT_NAMES = 100_000;

/** V8 keeps one copy of each key of an object. A slice of a text is slow to compare, and keeps all that text alive. */
function asKey(name: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[name] = true;
  return Object.keys(holder)[0] as string;
}

/** `compute`, which then runs once for each name. */
export function byName<Answer>(compute: (name: string) => Answer): (name: string) => Answer {
  const answers = new Map<string, Answer>();
  return (name) => {
    const known = answers.get(name);
    if (known !== undefined || answers.has(name)) return known as Answer;
    if (answers.size >= MOST_KEPT_NAMES) answers.clear();
    const key = asKey(name);
    const answer = compute(key);
    answers.set(key, answer);
    return answer;
  };
}

/** The one copy of a name. */
export const interned = byName((name) => name);
