/** What is left of values where paths meet. */
import {
  commonFactors,
  constantOf,
  isSameScalar,
  keyOf,
  multiply,
  unknownScalar,
  withCommonFactors,
  type Scalar,
} from './scalar';
import { filled, forgotten, memberOf, unknownValue, type Aggregate, type Value, type Vector } from './value';

/** Alpha varies, and each colour channel is 0 or has all of alpha's factors. */
export function isPremultiplied(parts: readonly Scalar[]): boolean {
  const alpha = parts[3];
  if (!alpha || alpha === 'unwritten' || alpha.factors.length === 0) return false;
  const colours = parts.slice(0, 3).filter((part) => constantOf(part) !== 0);
  return colours.length > 0 && commonFactors([alpha, ...colours]).length === alpha.factors.length;
}

const isBlack = ({ parts }: Vector): boolean => parts.slice(0, 3).every((part) => constantOf(part) === 0);
const haveOneShape = (a: Vector, b: Vector): boolean => a.base === b.base && a.parts.length === b.parts.length;

function mergeMembers(a: Aggregate, b: Aggregate, merge: (a: Value, b: Value) => Value): Aggregate['written'] {
  const keys = new Set([...a.written.keys(), ...b.written.keys()]);
  return new Map([...keys].map((key) => [key, merge(memberOf(a, key), memberOf(b, key))]));
}

/** The end of one branch. Numbers that are equal on each of its sides stay equal. */
export class Join {
  private readonly joined = new Map<string, Scalar>();

  values(a: Value, b: Value): Value {
    if (a === b) return a;
    if (a.kind === 'vector' && b.kind === 'vector' && haveOneShape(a, b)) return this.vectors(a, b);
    if (a.kind !== 'aggregate' || b.kind !== 'aggregate' || a.type !== b.type) return unknownValue();
    const fill = a.rest.fill === b.rest.fill ? a.rest.fill : 'unknown';
    const rest = a.rest === b.rest ? a.rest : (filled(a.type, fill) as Aggregate).rest;
    return { ...a, rest, written: mergeMembers(a, b, (x, y) => this.values(x, y)) };
  }

  private vectors(a: Vector, b: Vector): Vector {
    const parts = a.parts.map((part, index) => this.scalars(part, b.parts[index] as Scalar));
    const sides = [a, b].filter((side) => !isBlack(side));
    const staysPremultiplied = sides.length > 0 && sides.every((side) => isPremultiplied(side.parts));
    if (staysPremultiplied && !isPremultiplied(parts)) {
      const red = sides[0]?.parts[0];
      const at = red === 'unwritten' ? undefined : red?.at;
      for (const index of [0, 1, 2]) parts[index] = multiply(unknownScalar(), parts[3] as Scalar, at);
    }
    return { ...a, parts, writtenAt: a.writtenAt ?? b.writtenAt };
  }

  private scalars(a: Scalar, b: Scalar): Scalar {
    if (isSameScalar(a, b)) return a;
    const key = `${keyOf(a)} ${keyOf(b)}`;
    let joined = this.joined.get(key);
    if (!joined) this.joined.set(key, (joined = withCommonFactors(unknownScalar(), [a, b])));
    return joined;
  }
}

/** The head of one loop. Whatever a pass changes becomes unknown, once, so the passes come to an end. */
export class Widening {
  hasChanged = false;
  private readonly widened = new Set<Value | Scalar>();

  values(before: Value, after: Value): Value {
    if (before === after || this.widened.has(before)) return before;
    if (before.kind === 'vector' && after.kind === 'vector' && haveOneShape(before, after)) {
      const parts = before.parts.map((part, index) =>
        this.widened.has(part) || isSameScalar(part, after.parts[index] as Scalar) ? part : this.note(unknownScalar()),
      );
      return { ...before, parts, writtenAt: after.writtenAt };
    }
    if (before.kind === 'aggregate' && after.kind === 'aggregate' && before.rest === after.rest) {
      return { ...before, written: mergeMembers(before, after, (x, y) => this.values(x, y)) };
    }
    return this.note(forgotten(before));
  }

  private note<Unknown extends Value | Scalar>(unknown: Unknown): Unknown {
    this.widened.add(unknown);
    this.hasChanged = true;
    return unknown;
  }
}
