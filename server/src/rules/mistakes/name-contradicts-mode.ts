import { Factor, Op, isConstantFactor, isDualSourceFactor } from '../../blend';
import { addTo } from '../../common';
import { spanKey } from '../../syntax';
import { inEngineNames } from '../framework/engine-names';
import { COLOR_PART, activeFactors } from '../framework/equation';
import type { Context, Family, Report } from '../framework/family';
import { placeOf } from '../framework/places';
import { proposeValues } from '../framework/proposals';
import { lines } from '../framework/snippets';
import type { ColorTarget } from '../framework/uses';
import { nameValue, quote } from '../framework/words';
import { pairedAt } from '../framework/written';
import type { Rule } from '../types';
import { presetNameOf, type PresetName, type PromisedMode } from './preset-names';

const example = (source: string, destination: string): string =>
  lines(
    'VkPipelineColorBlendAttachmentState additive = attachment;',
    `additive.srcColorBlendFactor = ${source};`,
    `additive.dstColorBlendFactor = ${destination};`,
    'blend.pAttachments = &additive;',
  );

const rule: Rule = {
  code: 'name-contradicts-mode',
  severity: 'information',
  summary: 'A preset that is called additive, alpha, premultiplied or multiply has the factors of another mode.',
  explanation:
    'The name is that of the variable, `case`, table row or function that holds both colour factors. Every usual ' +
    'form of the mode is accepted. A name with a word such as "inverse" or "soft", and one that covers several ' +
    'states, get no finding.',
  example: {
    bad: example('VK_BLEND_FACTOR_ONE', '«VK_BLEND_FACTOR_DST_ALPHA»'),
    good: example('VK_BLEND_FACTOR_ONE', 'VK_BLEND_FACTOR_ONE'),
  },
};

const { ZERO, ONE, SRC_COLOR, DST_COLOR, SRC_ALPHA, ONE_MINUS_SRC_ALPHA, ONE_MINUS_SRC_COLOR } = Factor;

const isCoverage = (factor: number): boolean =>
  factor === SRC_ALPHA || factor === ONE_MINUS_SRC_ALPHA || isDualSourceFactor(factor) || isConstantFactor(factor);

interface Expectation {
  title: string;
  holds: (src: number, dst: number) => boolean;
  /** The nearest factors that keep the promise. */
  usual: (src: number) => [src: number, dst: number];
  complaint: string;
}

const EXPECTATIONS: Record<PromisedMode, Expectation> = {
  additive: {
    title: 'additive blending',
    // A premultiplied source with alpha 0 adds, and so, softly, does "screen".
    holds: (src, dst) => dst === ONE || (src === ONE && (dst === ONE_MINUS_SRC_ALPHA || dst === ONE_MINUS_SRC_COLOR)),
    usual: (src) => [src === ONE ? ONE : SRC_ALPHA, ONE],
    complaint: 'the destination is not kept whole',
  },
  alpha: {
    title: 'alpha blending',
    holds: (src, dst) => isCoverage(src) || isCoverage(dst),
    usual: () => [SRC_ALPHA, ONE_MINUS_SRC_ALPHA],
    complaint: "the source's alpha is never read",
  },
  premultiplied: {
    title: 'premultiplied alpha',
    holds: (src) => src !== SRC_ALPHA,
    usual: () => [ONE, ONE_MINUS_SRC_ALPHA],
    complaint: 'the colour is multiplied by alpha again',
  },
  multiply: {
    title: 'multiply blending',
    holds: (src, dst) => src === DST_COLOR || dst === SRC_COLOR || src === ZERO,
    usual: () => [DST_COLOR, ZERO],
    complaint: 'the two colours are never multiplied',
  },
};

function* checkPreset({ struct, members, values }: ColorTarget, name: PresetName, context: Context): Generator<Report> {
  const { title, holds, usual, complaint } = EXPECTATIONS[name.mode];
  const [src, dst] = [values[COLOR_PART.src] ?? ZERO, values[COLOR_PART.dst] ?? ZERO];
  if (holds(src, dst)) return;
  const [usualSrc, usualDst] = usual(src);
  const pair = (...factors: number[]): string =>
    factors.map((value) => nameValue('VkBlendFactor', { status: 'known', value })).join(' and ');
  const meant = { [COLOR_PART.src]: usualSrc, [COLOR_PART.dst]: usualDst };
  const report: Report = {
    rule,
    span: placeOf(members[usualSrc === src ? COLOR_PART.dst : COLOR_PART.src], struct),
    message: `${quote(name.text)} promises ${title}, but with ${pair(src, dst)} ${complaint}. Use ${pair(usualSrc, usualDst)}, or another name.`,
    related: [{ span: name.span, message: 'The name.' }],
    fixes: () =>
      proposeValues(context, struct, meant, { title: `Set the factors for ${title}`, wrongEverywhere: true }),
  };
  yield struct.engine ? inEngineNames(report, struct) : report;
}

export const nameContradictsMode: Family = {
  rules: [rule],
  *checkFile(context) {
    const presets = new Map<string, { target: ColorTarget; name: PresetName; pair: string }[]>();
    for (const use of context.uses) {
      for (const target of use.targets) {
        const { members, values } = target;
        const [src, dst] = [members[COLOR_PART.src], members[COLOR_PART.dst]];
        if (src.status !== 'known' || dst.status !== 'known' || values[COLOR_PART.op] !== Op.ADD) continue;
        const place = activeFactors(target, use).includes(COLOR_PART.src) && pairedAt(context.code, src, dst);
        const name = place && presetNameOf(place);
        if (!name) continue;
        // A variable is the same name wherever its function mentions it.
        const key = `${spanKey({ ...name.span, start: place.body.declaration.start, end: 0 })} ${name.text}`;
        addTo(presets, key, { target, name, pair: `${src.value} ${dst.value}` });
      }
    }
    for (const [first, ...others] of presets.values()) {
      if (first && others.every(({ pair }) => pair === first.pair))
        yield* checkPreset(first.target, first.name, context);
    }
  },
};
