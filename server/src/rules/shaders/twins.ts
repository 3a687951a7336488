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

/** The call that follows the choice of the shader, since those further out have no part in it. */
export function callWithShader({ pipeline }: Use): Span | undefined {
  const calls = pipeline ? [...pipeline.callers, pipeline.usedAt] : [];
  const named = pipeline?.shader?.namedAt;
  const after = calls.filter(({ file, start }) => file === named?.file && start >= named.start);
  return after.toSorted((a, b) => a.start - b.start)[0] ?? calls[0];
}

/** A value that a helper or a default gave may be right for other shaders, so the finding goes to the call. */
export function placeFor({ origin }: Field, use: Use): Span {
  const call = callWithShader(use) as Span;
  const isBeside =
    origin?.span.file === call.file && (!origin.shared || (origin.shared === 'helper' && call === use.usedAt));
  return origin && isBeside ? origin.span : call;
}
