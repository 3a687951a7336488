/** The built-in functions that write none of their arguments. */
import { pureFunction } from '../values/arithmetic';
import { applied } from '../values/scalar';
import { anyVector, componentwise, filled, forgotten, unknownValue, vector, type Value } from '../values/value';

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

const COMPONENTWISE = words(`abs acos asin atan atan2 ceil clamp cos cosh degrees exp exp2 floor fma fmod frac fract
  inversesqrt lerp log log10 log2 mad max min mix mod pow radians rcp round roundEven rsqrt saturate sin sinh
  smoothstep sqrt step tan tanh trunc`);
const LIKE_FIRST_ARGUMENT = words(`cross ddx ddx_coarse ddx_fine ddy ddy_coarse ddy_fine dFdx dFdxCoarse dFdxFine dFdy
  dFdyCoarse dFdyFine faceforward fwidth interpolateAtCentroid interpolateAtOffset interpolateAtSample normalize
  reflect refract`);
const TO_FLOAT = words('determinant distance dot length');
const TO_VECTOR = words(`all any asfloat asint asuint equal floatBitsToInt floatBitsToUint greaterThan greaterThanEqual
  imageLoad imageSize intBitsToFloat isinf isnan lessThan lessThanEqual not notEqual sign subpassLoad uintBitsToFloat`);
const OTHERS = words('clip debugPrintfEXT imageStore inverse mul nonuniformEXT NonUniformResourceIndex transpose');
const FAMILIES = /^(?:texture|texelFetch|(?:un)?pack[A-Z]|bitfield|[iu]?sampler[12C3B])/;
const SAMPLING_METHOD = /^(?:Sample|Gather|SubpassLoad$|CalculateLevelOfDetail)/;

/** Absent for any other function. */
export function callBuiltIn(name: string, args: readonly Value[]): Value | undefined {
  const [first = unknownValue()] = args;
  if (COMPONENTWISE.has(name)) return pureFunction(name, args);
  if (LIKE_FIRST_ARGUMENT.has(name)) return first.kind === 'vector' ? forgotten(first) : anyVector();
  if (TO_FLOAT.has(name)) {
    const parts = args.flatMap((arg) => (arg.kind === 'vector' ? arg.parts : []));
    const isSeen = args.every(({ kind }) => kind === 'vector');
    return isSeen
      ? vector('float', [applied(name, parts)])
      : filled({ kind: 'vector', base: 'float', width: 1 }, 'unknown');
  }
  if (name === 'select') return componentwise(args, (parts) => applied(name, parts));
  if (TO_VECTOR.has(name) || FAMILIES.test(name)) return anyVector();
  return OTHERS.has(name) ? unknownValue() : undefined;
}

export const isSamplingMethod = (name: string): boolean => SAMPLING_METHOD.test(name);
