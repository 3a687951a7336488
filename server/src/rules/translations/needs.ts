/** What a back end lets its users choose, and never prepares Vulkan for. */
import { isConstantFactor, isDualSourceFactor } from '../../blend';
import { flag, type DeviceFlag } from '../../device';
import { rowsGiving, tablesIn } from '../../engine';
import type { Variant } from '../../pipeline';
import { declaresVulkan, Project } from '../../project';
import type { Span } from '../../syntax';
import { hppSetterName } from '../../vulkan';
import type { Context, Family, Report } from '../framework/family';
import { placeOf } from '../framework/places';
import { lines } from '../framework/snippets';
import { quote } from '../framework/words';
import { constantsUnset } from '../mistakes/blend-constants-unset';
import type { Rule } from '../types';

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

const isNamed = (project: Project, ...words: string[]): boolean =>
  words.some((word) => project.filesMentioning(word).some((path) => !declaresVulkan(project.read(path)?.text ?? '')));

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
      : support?.status === 'unknown' && !isNamed(project, feature, hppSetterName(feature));
  const creations = isLeftOff ? device.creations() : [];
  // Features that were not read may be all that a query gave, which needs no name.
  const choosing =
    creations.length > 0
      ? device.unsubmittedFeatures().filter(({ members }) => Object.values(members).some(({ write }) => write))
      : [];
  const fields = [...creations.flatMap(({ featureStructs }) => featureStructs), ...choosing].flatMap(
    ({ members }) => members[feature] ?? [],
  );
  const isSeenOff = fields.length > 0 && fields.every(({ value }) => value === 0);
  if (creations.length === 0 || (support?.status === 'unknown' && !isSeenOff)) return;
  yield {
    rule,
    span,
    key: `${rule.code} ${feature}`,
    sharedCause: quote(feature),
    message: `${cause}, which requires ${quote(feature)}, but no device creation in the project enables that. Enable it where the device has it.`,
    related: creations.map(({ usedAt }) => ({ span: usedAt, message: 'The device is created here.' })),
  };
}

/** The first row of the project that gives such a factor, if it is in this file. */
function firstRow({ host: { project }, file }: Context, test: (factor: number) => boolean): Span | undefined {
  const [row] =
    project.isComplete() && tablesIn(project, file.path).length > 0 ? rowsGiving(project, 'VkBlendFactor', test) : [];
  return row?.span.file === file.path ? row.span : undefined;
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
    const [only] =
      blend?.attachments.unordered && use.whole && blend.members.attachmentCount.value === undefined ? targets : [];
    const varying = only && Object.values(only.members).find(({ variesByPass, write }) => variesByPass && write);
    if (only && varying)
      yield* unlessEnabled(
        context,
        'independentBlend',
        placeOf(varying, only.struct),
        'Each attachment gets a state of its own here',
        variant,
      );
  },
  *checkFile(context) {
    const dual = firstRow(context, isDualSourceFactor);
    if (dual) yield* unlessEnabled(context, 'dualSrcBlend', dual, 'This row gives a `SRC1` factor');
    const constant = firstRow(context, isConstantFactor);
    const setters = [
      'blendConstants',
      'setBlendConstants',
      'VK_DYNAMIC_STATE_BLEND_CONSTANTS',
      'eBlendConstants',
      'vkCmdSetBlendConstants',
    ];
    if (
      !constant ||
      isNamed(context.host.project, ...setters) ||
      !isNamed(context.host.project, 'pColorBlendState', 'setPColorBlendState')
    )
      return;
    yield {
      rule: constantsUnset,
      severity: 'information',
      span: constant,
      message:
        'This row gives a constant factor, but nothing in the project sets the blend constants or makes them dynamic, so the factor is stuck at 0 or 1.',
    };
  },
};
