/** What a back end lets its users choose, and never prepares Vulkan for. */
import { isDualSourceFactor } from '../../blend';
import { flag, type DeviceFlag } from '../../device';
import type { Field, Variant } from '../../pipeline';
import type { Project } from '../../project';
import type { SourceFile, Span } from '../../syntax';
import { is, isAccess, isWord, hasWord, type CodeToken } from '../../syntax/cursor';
import { hppSetterName } from '../../vulkan';
import type { Context, Family, Report } from '../framework/family';
import { isNamed, ownFilesWith } from '../framework/mentions';
import { dependsOnPass } from '../framework/passes';
import { placeOf } from '../framework/places';
import { lines } from '../framework/snippets';
import { quote } from '../framework/words';
import type { Rule } from '../types';
import { firstRow } from './first-row';

const TABLE = (last: string): string =>
  lines(
    'enum Factor { ZERO, ONE, SRC_ALPHA, SRC1_ALPHA };',
    `const VkBlendFactor FACTORS[] = {VK_BLEND_FACTOR_ZERO, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_SRC_ALPHA, ${last}};`,
    'VkBlendFactor toVulkan(Factor factor) { return FACTORS[factor]; }',
  );
const CREATION = (statement: string): string =>
  lines(
    'void createDevice(VkPhysicalDevice gpu, VkDevice* out) {',
    '  VkPhysicalDeviceFeatures features = {};',
    `  ${statement}`,
    '  VkDeviceCreateInfo info = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO};',
    '  info.pEnabledFeatures = &features;',
    '  vkCreateDevice(gpu, &info, NULL, out);',
    '}',
  );

const rule: Rule = {
  code: 'feature-never-enabled',
  severity: 'information',
  summary: 'A state that needs a feature can be chosen at run time, and no device creation enables the feature.',
  explanation:
    'A table can give a `SRC1` factor, attachments are filled from separate sources, or `logicOpEnable` comes from the caller. The first program that makes such a choice is invalid. Enable the feature where the device has it.',
  example: {
    standalone: true,
    bad: lines(TABLE('«VK_BLEND_FACTOR_SRC1_ALPHA»'), CREATION('features.samplerAnisotropy = VK_TRUE;')),
    good: lines(TABLE('VK_BLEND_FACTOR_SRC1_ALPHA'), CREATION('features.dualSrcBlend = VK_TRUE;')),
  },
};

const TEST = /^(?:&&|\|\||[=!]=|\?|<<)$/;

/** `supported.feature` as a condition or an operand. Any other mention may turn the feature on. */
function isOnlyRead(token: CodeToken): boolean {
  let first = token;
  while (isAccess(first.previous) && isWord(first.previous?.previous)) first = first.previous?.previous ?? first;
  const { previous } = first;
  const isTested = is(previous, '!', TEST) || (is(previous, '(') && is(previous?.previous, 'if'));
  return first !== token && (is(token.next, TEST) || (isTested && is(token.next, ')', ';')));
}

function mayBeSetByName(project: Project, feature: DeviceFlag): boolean {
  const setsIt = (file: SourceFile): boolean => hasWord(file, feature, (token) => !isOnlyRead(token));
  return isNamed(project, hppSetterName(feature)) || ownFilesWith(project, feature).some(setsIt);
}

function* unlessEnabled(
  { device, host: { project } }: Context,
  feature: DeviceFlag,
  span: Span,
  cause: string,
  variant?: Variant,
): Generator<Report> {
  const support = project.isComplete() ? device.supports(flag(feature), variant) : undefined;
  const isLeftOff =
    support?.status === 'unmet'
      ? support.source === 'code'
      : support?.status === 'unknown' && !mayBeSetByName(project, feature);
  const creations = isLeftOff ? device.creations() : [];
  // Features that were not read may be all that a query gave, which needs no name.
  const choosing =
    creations.length > 0
      ? device.unsubmittedFeatures().filter(({ members }) => Object.values(members).some(({ write }) => write))
      : [];
  // A creation that takes its features from its caller gets one of those.
  const isPassedIn = ({ write, reason }: Field): boolean => !write && !!reason?.includes('the parameter');
  const fields = [...creations.flatMap(({ featureStructs }) => featureStructs), ...choosing]
    .flatMap(({ members }) => members[feature] ?? [])
    .filter((field) => !isPassedIn(field));
  const isSeenOff = fields.length > 0 && fields.every(({ value }) => value === 0);
  if (creations.length === 0 || (support?.status === 'unknown' && !isSeenOff)) return;
  yield {
    rule,
    span,
    key: `${rule.code} ${feature}`,
    sharedCause: quote(feature),
    isUnconditional: true,
    message: `${cause}, which requires ${quote(feature)}, but no device creation in the project enables that. Enable it where the device has it.`,
    related: creations.map(({ usedAt }) => ({ span: usedAt, message: 'The device is created here.' })),
  };
}

/** A loop fills the attachments, and gives this member of each from another source. */
function hasOwnSource({ status, write, variesByPass }: Field, { code }: Context): boolean {
  if (status !== 'unknown' || !write) return false;
  const written = code.expressionAt(write.value);
  return Boolean(variesByPass) || (written !== undefined && dependsOnPass(written));
}

export const needs: Family = {
  rules: [rule],
  *check(use, context) {
    const { blend, targets, variant } = use;
    const enable = blend && use.whole ? use.read(blend, 'logicOpEnable') : undefined;
    if (blend && enable?.status === 'unknown' && enable.write)
      yield* unlessEnabled(
        context,
        'logicOp',
        placeOf(enable, blend),
        'A logic operation can be turned on here',
        variant,
      );
    const count = blend?.members.attachmentCount.value;
    const mayBeSeveral = count === undefined ? blend?.attachments.unordered && use.whole : count > 1;
    for (const { members, struct } of mayBeSeveral ? targets.slice(0, 2) : []) {
      const varying = Object.values(members).find((field) => hasOwnSource(field, context));
      if (!varying) continue;
      const cause = 'Each attachment gets a state of its own here';
      yield* unlessEnabled(context, 'independentBlend', placeOf(varying, struct), cause, variant);
      break;
    }
  },
  *checkFile(context) {
    const dual = firstRow(context, isDualSourceFactor);
    if (dual) yield* unlessEnabled(context, 'dualSrcBlend', dual, 'This row gives a `SRC1` factor');
  },
};
