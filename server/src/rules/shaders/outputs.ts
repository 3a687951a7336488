/** What the pipeline takes from the shader, and the shader does not give. */
import { Factor, findFormat, RGBA_MASK } from '../../blend';
import { listWords } from '../../device';
import { channelNames, outputAt, typeNameOf, type Shader, type ShaderOutput } from '../../shader';
import { spanKey } from '../../syntax';
import { activeFactors, type FactorMember } from '../framework/equation';
import type { Family, Report } from '../framework/family';
import { lines, withPair } from '../framework/snippets';
import { Use, type ColorTarget } from '../framework/uses';
import { memberIs, quote } from '../framework/words';
import type { Rule } from '../types';
import { withShader, writing } from './examples';
import { callWithShader, forEachTwin, inShader, placeFor } from './twins';

const outputMissing: Rule = {
  code: 'shader-output-missing',
  severity: 'warning',
  summary: 'An attachment is written, and the fragment shader has no output for it.',
  explanation:
    'The attachment then gets undefined values. Many drivers leave it alone, so the fault shows only on some. Give it a write mask of 0, or add the output.',
  example: {
    ...withShader(
      writing('color = tint;'),
      writing('color = tint;'),
      lines(withPair(), '«vkCreateGraphicsPipelines»(device, VK_NULL_HANDLE, 1, &pipeline, NULL, out);', 'return;'),
      withPair('pair[1].colorWriteMask = 0;'),
    ),
    device: { independentBlend: true },
  },
};

const channelUnwritten: Rule = {
  code: 'shader-channel-unwritten',
  severity: 'warning',
  summary: 'Blending or the attachment takes a channel that the fragment shader never writes.',
  explanation:
    'Such a channel is undefined. A factor that reads it spoils the colour, and a write mask that has it spoils the attachment. That is information where the format is not known.',
  example: withShader(
    writing('color.rgb = tint.rgb;'),
    writing('color = tint;'),
    'attachment.srcColorBlendFactor = «VK_BLEND_FACTOR_SRC_ALPHA»;',
    'attachment.srcColorBlendFactor = VK_BLEND_FACTOR_SRC_ALPHA;',
  ),
};

const readEarly: Rule = {
  code: 'shader-output-read-early',
  severity: 'warning',
  summary: 'A fragment shader reads an output before it has written it.',
  explanation:
    "An output starts undefined: it does not hold the attachment's colour. An alpha test on it discards at random.",
  example: withShader(
    writing('if («color.a» < 0.5) discard; color = tint;'),
    writing('color = tint; if (color.a < 0.5) discard;'),
  ),
};

const typeMismatch: Rule = {
  code: 'shader-output-type',
  severity: 'warning',
  summary: "An output's type is not that of its attachment's format.",
  explanation: 'An integer output on a float or normalised attachment, or the reverse, stores undefined values.',
  example: withShader(
    writing('color = uvec4(tint);', 'uvec4'),
    writing('color = tint;'),
    'formats[0] = «VK_FORMAT_R16G16B16A16_SFLOAT»;',
    'formats[0] = VK_FORMAT_R16G16B16A16_SFLOAT;',
  ),
};

const ALPHA = 3;
const SOURCE_ALPHA = [Factor.SRC_ALPHA, Factor.ONE_MINUS_SRC_ALPHA, Factor.SRC_ALPHA_SATURATE];
const SOURCE_COLOR = [Factor.SRC_COLOR, Factor.ONE_MINUS_SRC_COLOR];

/** Dynamic state may turn the attachment off where the pipeline does not show it. */
function writtenChannels(use: Use, { values, unused, format }: ColorTarget): number {
  const isOpen =
    use.colorWrite !== undefined || use.isDynamic('colorWriteEnable') || use.mayBeDynamic('colorWriteMask');
  const stored = format ? (findFormat(format.name)?.mask ?? RGBA_MASK) : RGBA_MASK;
  return unused || isOpen ? 0 : (values.colorWriteMask ?? 0) & stored;
}

function* unwritten(
  use: Use,
  target: ColorTarget,
  output: ShaderOutput,
  shader: Shader,
  name: string,
): Generator<Report> {
  const { members, values, format } = target;
  const isMissing = (channel: number): boolean =>
    channel >= output.components || output.channels[channel] === 'unwritten';
  const related = inShader(shader, output.writtenAt ?? output.at, 'The output is written here.');
  const key = `${channelUnwritten.code} ${spanKey(output.at)}`;
  const readsAlpha = (member: FactorMember): boolean =>
    SOURCE_ALPHA.includes(values[member] ?? NaN) ||
    (member.includes('Alpha') && SOURCE_COLOR.includes(values[member] ?? NaN));
  const factor = isMissing(ALPHA)
    ? activeFactors(target, use).find((member) => readsAlpha(member) && (member.includes('Color') || format))
    : undefined;
  if (factor) {
    const lack =
      output.components <= ALPHA
        ? `its output is a ${quote(typeNameOf(output, shader.language))}, with no alpha`
        : 'it never writes alpha';
    yield {
      rule: channelUnwritten,
      span: placeFor(members[factor], use),
      key,
      related,
      message: `${memberIs(target.struct, factor)}, but in ${name} ${lack}, so the blend has no defined result. Write alpha there, or use a factor that does not read it.`,
    };
    return;
  }
  // Without the format, only a channel that the shader declares and then leaves out is worth a word.
  const stored = writtenChannels(use, target) & (format ? RGBA_MASK : (1 << output.components) - 1);
  const channels = [0, 1, 2, ALPHA].filter((channel) => stored & (1 << channel) && isMissing(channel));
  if (channels.length === 0) return;
  yield {
    rule: channelUnwritten,
    severity: format ? undefined : 'information',
    span: placeFor(members.colorWriteMask, use),
    key,
    related,
    message: `The ${format ? 'attachment stores' : 'write mask has'} ${channelNames(channels)}, which ${name} never writes, so it gets arbitrary values there. Write ${channels.length > 1 ? 'them' : 'it'}, or take ${channels.length > 1 ? 'them' : 'it'} out of \`colorWriteMask\`.`,
  };
}

function* wrongType(
  use: Use,
  { format }: ColorTarget,
  output: ShaderOutput,
  shader: Shader,
  name: string,
): Generator<Report> {
  const kind = format && findFormat(format.name)?.kind;
  if (!format || !kind || kind === 'other' || (kind === 'integer') === (output.type !== 'float')) return;
  yield {
    rule: typeMismatch,
    span: placeFor(format.field, use),
    related: inShader(shader, output.at, 'The output is declared here.'),
    message: `${name} writes a ${quote(typeNameOf(output, shader.language))} to an attachment of ${quote(format.name)}, which then holds arbitrary values. Give both ${kind === 'integer' ? 'an integer' : 'a float'} type.`,
  };
}

function* checkShader(use: Use, shader: Shader, name: string): Generator<Report> {
  const call = callWithShader(use);
  const placed = use.targets.filter((target) => target.index !== undefined && writtenChannels(use, target) !== 0);
  const lacking = placed.filter(({ index = 0 }) => !outputAt(shader, index));
  // A shader with no outputs at all is for depth alone, and its pass may have no colour.
  const isKnownToHaveColor = shader.outputs?.length !== 0 || (use.passCount.value ?? 0) > 0;
  if (call && lacking.length > 0 && isKnownToHaveColor) {
    const which = `${lacking.length > 1 ? 'Attachments' : 'Attachment'} ${listWords(lacking.map(({ index }) => String(index)))}`;
    yield {
      rule: outputMissing,
      span: call,
      related: inShader(shader, shader.at, 'This shader lacks the output.'),
      message: `${which} ${lacking.length > 1 ? 'are' : 'is'} written, but ${name} has no output there, so what is written is arbitrary. Set \`colorWriteMask\` to 0, or add the output.`,
    };
  }
  for (const target of placed) {
    const output = outputAt(shader, target.index ?? 0);
    if (!output) continue;
    yield* unwritten(use, target, output, shader, name);
    yield* wrongType(use, target, output, shader, name);
  }
  for (const { earlyRead, name: variable = 'the output' } of shader.isBinary ? [] : (shader.outputs ?? [])) {
    if (earlyRead)
      yield {
        rule: readEarly,
        span: earlyRead.at,
        message: `This reads ${channelNames(earlyRead.channels)} of ${quote(variable)} before anything has written it, so the value is arbitrary. Read the value that it is meant to get.`,
      };
  }
}

export const outputs: Family = {
  rules: [outputMissing, channelUnwritten, readEarly, typeMismatch],
  check: (use) => forEachTwin(use, (shader, name) => checkShader(use, shader, name)),
};
