/** What decides a state's picture beside its own members: the fragment shader, depth and coverage. */
import type { ShaderWrites } from '../../blend';
import type { StateEntry } from '../../pipeline';
import { factsAbout, outputAt, type ShaderOutput } from '../../shader';
import type { Span } from '../../syntax';

function outputOf({ shader, index }: StateEntry): ShaderOutput | undefined {
  return shader && index !== undefined ? outputAt(shader.shader, index) : undefined;
}

export function shaderWritesOf(entry: StateEntry): ShaderWrites | undefined {
  const output = outputOf(entry);
  if (!output) return undefined;
  const constants = [0, 1, 2, 3].map((c) => output.channels[c]).map((c) => (typeof c === 'number' ? c : null));
  return { constants, premultiplied: output.premultiplied?.whole ?? false };
}

export interface ShaderSummary {
  /** The file's name, without its folder. */
  name: string;
  /** Absent for SPIR-V, which has no text to show. */
  place?: Span;
  /** Clauses on what it writes to this attachment. */
  facts: string[];
}

export function shaderOf(entry: StateEntry): ShaderSummary | undefined {
  const shader = entry.shader?.shader;
  if (!shader) return undefined;
  const output = outputOf(entry);
  const isMissing = shader.outputs && entry.index !== undefined && !output;
  return {
    name: shader.file.split(/[\\/]/).at(-1) ?? shader.file,
    place: shader.isBinary ? undefined : (output?.writtenAt ?? output?.at ?? shader.at),
    facts: output ? factsAbout(output) : isMissing ? [`no output at location ${entry.index}`] : [],
  };
}

function depthFact({ transparency: { depthTest, depthWrite, dynamic } }: StateEntry): string | undefined {
  if (dynamic.includes('depthTest')) return 'dynamic depth test';
  if (depthTest.value === 0) return 'no depth test';
  if (dynamic.includes('depthWrite')) return 'dynamic depth writes';
  if (depthWrite.value === undefined) return depthTest.value ? 'tests depth' : undefined;
  if (depthTest.value === undefined) return depthWrite.value ? 'writes depth if it tests it' : 'no depth writes';
  return depthWrite.value ? 'tests and writes depth' : 'tests depth, no depth writes';
}

export function coversByAlpha({ transparency }: StateEntry): boolean {
  return Boolean(transparency.alphaToCoverage.value) && !transparency.dynamic.includes('alphaToCoverage');
}

/** A few words on each of depth and coverage that the code gives. */
export function transparencyFacts(entry: StateEntry): string[] {
  const { alphaToOne, dynamic } = entry.transparency;
  return [
    depthFact(entry),
    coversByAlpha(entry) && entry.members.blendEnable.value !== 0 && 'alpha to coverage',
    dynamic.includes('alphaToCoverage') && 'dynamic alpha to coverage',
    Boolean(alphaToOne.value) && !dynamic.includes('alphaToOne') && 'alpha to one',
  ].filter((fact) => typeof fact === 'string');
}
