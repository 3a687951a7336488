/** What the rules on a shader and its pipeline share. */
import type { Field } from '../../pipeline';
import { baseNameOf, type Shader } from '../../shader';
import type { Span } from '../../syntax';
import type { Report } from '../framework/family';
import { Use } from '../framework/uses';
import { quote } from '../framework/words';
import type { Related } from '../types';

/** The place in a shader, unless it is a binary file. */
export function inShader({ isBinary }: Shader, span: Span | undefined, message: string): Related[] {
  return isBinary || !span ? [] : [{ span, message }];
}

/** Runs `check` on each twin of the pipeline's shader whose outputs are known. It gets the name to use for it. */
export function* forEachTwin(use: Use, check: (shader: Shader, name: string) => Iterable<Report>): Generator<Report> {
  const twins = use.exempt || !use.whole ? [] : (use.pipeline?.shader?.twins.filter(({ outputs }) => outputs) ?? []);
  for (const shader of twins) {
    const name = twins.length > 1 ? shader.file.split(/[\\/]/).slice(-3).join('/') : baseNameOf(shader.file);
    yield* check(shader, quote(name));
  }
}

/** A value that a helper or a default gave may be right for other shaders, so the finding goes to the call. */
export function placeFor(field: Field, { pipeline }: Use): Span {
  const call = pipeline ? (pipeline.callers[0] ?? pipeline.usedAt) : undefined;
  return (
    field.origin && !field.origin.shared && field.origin.span.file === call?.file ? field.origin.span : call
  ) as Span;
}
