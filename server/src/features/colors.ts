import { mapChannels, type Rgba } from '../blend';
import type { Field } from '../pipeline';
import { spellValue, type Edit } from '../rewrite';
import type { SourceFile, Span } from '../syntax';
import { is, tokensIn } from '../syntax/cursor';
import type { AnalyzedDocument } from './document';
import { blendStatesOf } from './model-structs';

export interface DocumentColor {
  span: Span;
  color: Rgba;
}

interface Literal {
  span: Span;
  channel: number;
  text: string;
  /** It has a point and no suffix, as a `double` does. */
  isDouble: boolean;
}

interface Constants extends DocumentColor {
  /** In the order of the text. */
  literals: Literal[];
}

const NUMBER = /^(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?f?$/i;
/** A picker works in 8 bits, and three decimals tell those steps apart. */
const DECIMALS = 3;
const HALF_A_STEP = 0.5 / 255;

/** Only four separate numbers can be rewritten without losing a name or an expression. */
function readConstants(file: SourceFile, fields: readonly Field[]): Constants | undefined {
  const literals = fields.flatMap(({ origin, value, write }, channel): Literal[] => {
    if (origin?.span.file !== file.path || value === undefined || write?.compound) return [];
    const text = file.text.slice(origin.span.start, origin.span.end);
    const [number, ...rest] = tokensIn(file, origin.span).filter((token, index) => index > 0 || !is(token, '-', '+'));
    const isDouble = is(number, /^\d*\.\d*$/);
    return is(number, NUMBER) && rest.length === 0 ? [{ span: origin.span, channel, text, isDouble }] : [];
  });
  const starts = new Set(literals.map(({ span }) => span.start));
  if (starts.size !== 4) return undefined;
  literals.sort((a, b) => a.span.start - b.span.start);
  return {
    span: { file: file.path, start: Math.min(...starts), end: Math.max(...literals.map(({ span }) => span.end)) },
    color: mapChannels((c) => Math.max(0, Math.min(1, fields[c]?.value ?? 0))),
    literals,
  };
}

function allConstants({ file, model }: AnalyzedDocument): Constants[] {
  const found = [
    ...blendStatesOf(model).map(({ blendConstants }) => blendConstants),
    ...model.commands.flatMap((command) => (command.name === 'vkCmdSetBlendConstants' ? [command.constants] : [])),
  ].flatMap((fields) => readConstants(file, fields) ?? []);
  const apart: Constants[] = [];
  for (const constants of found.sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    if (constants.span.start >= (apart.at(-1)?.span.end ?? 0)) apart.push(constants);
  }
  return apart;
}

/** The blend constants that a colour picker can rewrite. */
export function documentColors(doc: AnalyzedDocument): DocumentColor[] {
  return allConstants(doc).map(({ span, color }) => ({ span, color }));
}

/** Rewrites the numbers that changed, and keeps all that stands between them. */
export function colorPresentation(
  doc: AnalyzedDocument,
  span: Span,
  color: Rgba,
): { label: string; edit: Edit } | undefined {
  const constants = allConstants(doc).find((found) => found.span.start <= span.start && span.start < found.span.end);
  if (!constants) return undefined;
  const hasSuffix = constants.literals.some(({ isDouble }) => !isDouble);
  const spelt: string[] = [];
  let text = '';
  let at = constants.span.start;
  for (const { span: literal, channel, text: old } of constants.literals) {
    const value = color[channel] ?? 0;
    const fresh = spellValue('float', Number(value.toFixed(DECIMALS)), 'c');
    const unchanged = Math.abs(value - (constants.color[channel] ?? 0)) <= HALF_A_STEP + 1e-6;
    spelt[channel] = unchanged ? old : hasSuffix ? fresh : fresh.slice(0, -1);
    text += doc.file.text.slice(at, literal.start) + spelt[channel];
    at = literal.end;
  }
  return { label: spelt.join(', '), edit: { span: constants.span, text } };
}
