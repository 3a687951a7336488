/** A function whose `#if` groups cut across its statements is parsed whole, once for each build. */
import type { Block } from '../ast';
import { keepReadableGroups, type Arm } from './conditionals';
import { branch } from './simple-statements';
import type { Token } from '../tokens';

/** Each such condition doubles the work. */
const MOST_CONDITIONS = 3;
const MOST_TOKENS = 2000;

const keyOf = ({ conditions = [] }: Arm): string => conditions.map(({ text, holds }) => `${holds} ${text}`).join();

/** Past the limits, the first arm of each such group stands for all. `decided` has the arms that hold or fail. */
export function parseEachBuild(
  tokens: Token[],
  parse: (tokens: Token[]) => Block,
  decided = new Map<string, boolean>(),
): Block {
  let open: Arm | undefined;
  const kept = keepReadableGroups(tokens, (arms) => {
    const arm = arms.find((each) => !each.conditions || decided.get(keyOf(each)) !== false);
    if (arm?.conditions && !decided.has(keyOf(arm))) open ??= arm;
    return arm;
  });
  if (!open?.conditions || decided.size >= MOST_CONDITIONS || tokens.length > MOST_TOKENS) return parse(kept);
  const { marker, conditions } = open;
  const key = keyOf(open);
  const assuming = (holds: boolean): Block => parseEachBuild(tokens, parse, new Map([...decided, [key, holds]]));
  const then = assuming(true);
  const at = { file: marker.file, start: marker.start, end: marker.end };
  return { ...then, statements: [branch({ kind: 'preprocessor', at, conditions }, then, assuming(false))] };
}
