/** From the value that an output ends with to the facts in the model. */
import type { Span } from '../../syntax';
import { NotUnderstood, SHADER_LIMITS } from '../limits';
import type { Channel, ShaderOutput } from '../model';
import { isPremultiplied } from './merge';
import { commonFactors, constantOf, type Scalar } from './scalar';
import { convert, memberOf, unknownValue, type MemberKey, type Type, type Value, type Vector } from './value';

/** An output as it is declared, and the way to its value within the variable that holds it. */
export interface DeclaredOutput extends Pick<ShaderOutput, 'location' | 'index' | 'name' | 'at'> {
  type: Type;
  path: MemberKey[];
}

/** An array takes one location for each element. */
export function elementsOf(output: DeclaredOutput): DeclaredOutput[] {
  const { type, location, name, path } = output;
  if (type.kind !== 'array') return [output];
  if (type.length === undefined || type.length > SHADER_LIMITS.outputs) {
    throw new NotUnderstood('the length of an array of outputs is not known');
  }
  return Array.from({ length: type.length }, (_, index) => ({
    ...output,
    type: type.element,
    location: location + index,
    name: name && `${name}[${index}]`,
    path: [...path, index],
  }));
}

/** The shortest decimal that is the same 32-bit number. */
function shortest(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}

function channelOf(part: Scalar): Channel {
  const value = constantOf(part);
  return part === 'unwritten' ? part : value && shortest(value);
}

function premultiplication({ parts }: Vector, fallback: Span): ShaderOutput['premultiplied'] {
  const [red, , , alpha] = parts;
  if (!red || red === 'unwritten' || !alpha || alpha === 'unwritten') return undefined;
  const whole = isPremultiplied(parts);
  // Dividing all four channels, as an average does, is no weighting by coverage.
  const isPartly = commonFactors(parts).some(({ inverts }) => !inverts);
  const isAlphaItself = red.factors.length === alpha.factors.length && whole;
  return whole || isPartly ? { whole, at: (isAlphaItself ? undefined : red.at) ?? fallback } : undefined;
}

/** `holder` is absent where the shader's values are unknown. */
export function summarize({ type, path, ...declared }: DeclaredOutput, holder: Value | undefined): ShaderOutput {
  if (type.kind !== 'vector' || type.base === 'bool') throw new NotUnderstood('the type of an output is not known');
  const value = convert(path.reduce(memberOf, holder ?? unknownValue()), type) as Vector;
  const channels = value.parts.map(channelOf);
  const { writtenAt } = value;
  const premultiplied = type.base === 'float' ? premultiplication(value, writtenAt ?? declared.at) : undefined;
  return {
    ...declared,
    components: type.width,
    type: type.base,
    channels,
    alpha: channels[3],
    writtenAt,
    premultiplied,
  };
}

/** Sorted, and checked to be a set that Vulkan can take. */
export function inOrder(outputs: readonly ShaderOutput[]): ShaderOutput[] {
  if (outputs.length > SHADER_LIMITS.outputs) {
    throw new NotUnderstood(`it has more than ${SHADER_LIMITS.outputs} outputs`);
  }
  if (new Set(outputs.map(({ location, index }) => `${location} ${index}`)).size < outputs.length) {
    throw new NotUnderstood('two of its outputs share a location');
  }
  return outputs.toSorted((a, b) => a.location - b.location || a.index - b.index);
}

export function haveOneInterface(a: readonly ShaderOutput[], b: readonly ShaderOutput[]): boolean {
  const shape = (outputs: readonly ShaderOutput[]): string =>
    outputs.map(({ location, index, type, components }) => `${location} ${index} ${type} ${components}`).join();
  return shape(a) === shape(b);
}

/** What holds in both of two builds that have one interface. */
export function agreed(a: ShaderOutput, b: ShaderOutput): ShaderOutput {
  const channels = a.channels.map((channel, index) => (channel === b.channels[index] ? channel : undefined));
  const [first, second] = [a.premultiplied, b.premultiplied];
  const premultiplied = first && second && { ...first, whole: first.whole && second.whole };
  return { ...a, channels, alpha: channels[3], premultiplied, earlyRead: b.earlyRead && a.earlyRead };
}
