import { DEFAULT_SETTINGS, modeOf } from '../../blend';
import { addTo } from '../../common';
import type { Pipeline } from '../../pipeline';
import { spanKey, type Span } from '../../syntax';
import { isEnabled, usesLogicOp } from '../framework/equation';
import type { Context, Family, Report } from '../framework/family';
import { lines } from '../framework/snippets';
import type { ColorTarget, Use } from '../framework/uses';
import type { Rule } from '../types';

const create = (index: number, name = 'vkCreateGraphicsPipelines'): string =>
  `${name}(device, VK_NULL_HANDLE, 1, &pipeline, NULL, &out[${index}]);`;

const example = (call: string, ...change: string[]): string =>
  lines(
    'VkPipelineDepthStencilStateCreateInfo depth = {VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO};',
    'pipeline.pDepthStencilState = &depth;',
    'depth.depthTestEnable = VK_TRUE;',
    'depth.depthWriteEnable = VK_TRUE;',
    'attachment.blendEnable = VK_FALSE;',
    create(1),
    'attachment.blendEnable = VK_TRUE;',
    ...change,
    create(2, call),
    'depth.depthWriteEnable = VK_FALSE;',
  );

const rule: Rule = {
  code: 'blended-depth-write',
  severity: 'information',
  summary: 'A blended pipeline keeps the depth writes of an opaque one, while other blended pipelines turn them off.',
  explanation:
    'What is drawn later behind a translucent surface then fails the depth test and vanishes. Much correct code ' +
    'blends and writes depth, so the rule needs a sibling from the same function that does not. Depth writes that ' +
    'are turned on for this pipeline alone get no finding.',
  example: {
    bad: example('«vkCreateGraphicsPipelines»'),
    good: example('vkCreateGraphicsPipelines', 'depth.depthWriteEnable = VK_FALSE;'),
  },
};

const SEE_THROUGH = new Set(['alpha', 'premultiplied alpha', 'additive']);

function isSeeThrough(target: ColorTarget): boolean {
  const { values } = target;
  const colorWriteMask = values.colorWriteMask ?? DEFAULT_SETTINGS.colorWriteMask;
  const { name } = modeOf({ ...DEFAULT_SETTINGS, ...values, blendEnable: true, colorWriteMask });
  return isEnabled(target) && SEE_THROUGH.has(name);
}

interface Tested {
  pipeline: Pipeline;
  call: Span;
  look: 'opaque' | 'see-through' | 'other';
  writesDepth: boolean;
  /** Where `depthWriteEnable` gets its value. */
  source: Span;
}

/** A pipeline that is known to test depth, and whether it writes it. */
function tested(use: Use): Tested[] {
  const { pipeline, targets } = use;
  if (!pipeline || targets.length === 0 || usesLogicOp(use)) return [];
  const { depthTest, depthWrite, alphaToCoverage, dynamic } = pipeline.transparency;
  const call = pipeline.callers[0] ?? pipeline.usedAt;
  if (!depthTest.value || depthWrite.value === undefined || alphaToCoverage.value || dynamic.length > 0) return [];
  const isOpaque = targets.every(({ values }) => values.blendEnable === 0);
  const look = isOpaque ? 'opaque' : targets.every(isSeeThrough) ? 'see-through' : 'other';
  return [{ pipeline, call, look, writesDepth: depthWrite.value !== 0, source: depthWrite.origin?.span ?? call }];
}

function* checkSiblings(siblings: readonly Tested[]): Generator<Report> {
  const blended = siblings.filter(({ look }) => look === 'see-through');
  const careful = blended.find(({ writesDepth }) => !writesDepth);
  if (!careful) return;
  const opaque = new Set(siblings.filter(({ look }) => look === 'opaque').map(({ source }) => spanKey(source)));
  for (const { call, source, writesDepth } of blended) {
    if (!writesDepth || !opaque.has(spanKey(source))) continue;
    yield {
      rule,
      span: call,
      key: `${rule.code} ${spanKey(source)}`,
      message:
        'This pipeline blends and still writes depth, as its opaque twin does, so it hides what is drawn behind it later. Other blended pipelines here turn `depthWriteEnable` off.',
      related: [
        { span: source, message: 'Depth writes are turned on here.' },
        { span: careful.call, message: 'This one blends and writes no depth.' },
      ],
    };
  }
}

export const blendedDepthWrite: Family = {
  rules: [rule],
  *checkFile({ uses, code }: Context) {
    const byFunction = new Map<object | undefined, Tested[]>();
    for (const each of uses.flatMap(tested)) addTo(byFunction, code.declarationAt(each.call), each);
    for (const siblings of byFunction.values()) yield* checkSiblings(siblings);
  },
};
