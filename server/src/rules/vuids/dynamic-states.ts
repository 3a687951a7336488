import { DYNAMIC_STATE_FEATURES, flag, type DynamicBlendState } from '../../device';
import { demand } from '../framework/device-needs';
import { lacksOutput } from '../framework/exemptions';
import { vuid, type VuidFamily } from '../framework/family';
import { placeOf } from '../framework/places';
import { withDynamicState } from '../framework/snippets';
import { quote } from '../framework/words';

const IDS: Record<DynamicBlendState, string> = {
  VK_DYNAMIC_STATE_LOGIC_OP_EXT: 'pDynamicStates-04869',
  VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT: 'pDynamicStates-04800',
  VK_DYNAMIC_STATE_LOGIC_OP_ENABLE_EXT: 'extendedDynamicState3LogicOpEnable-07377',
  VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT: 'extendedDynamicState3ColorBlendEnable-07378',
  VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT: 'extendedDynamicState3ColorBlendEquation-07379',
  VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT: 'extendedDynamicState3ColorWriteMask-07380',
  VK_DYNAMIC_STATE_COLOR_BLEND_ADVANCED_EXT: 'extendedDynamicState3ColorBlendAdvanced-07386',
};

const CHECKS = (Object.keys(IDS) as DynamicBlendState[]).map((state) => {
  const feature = DYNAMIC_STATE_FEATURES[state];
  const rule = vuid(`VkGraphicsPipelineCreateInfo-${IDS[state]}`, {
    summary: `\`${state}\` needs the \`${feature}\` feature.`,
    explanation:
      'Enabling the extension is not enough: the state has a feature of its own, and a device may lack it. Where it ' +
      'does, make one pipeline for each value. Only the blend constants can be dynamic on every device.',
    example: {
      bad: withDynamicState(`«${state}»`),
      good: withDynamicState('VK_DYNAMIC_STATE_BLEND_CONSTANTS'),
      device: { [feature]: false },
    },
  });
  return { state, feature, rule };
});

export const dynamicStates: VuidFamily = {
  title: 'Dynamic states of a pipeline',
  rules: CHECKS.map(({ rule }) => rule),
  *check(use, context) {
    const { pipeline } = use;
    if (!pipeline || lacksOutput(pipeline)) return;
    for (const { state, feature, rule } of CHECKS) {
      const field = pipeline.dynamic.states.get(state);
      if (!field) continue;
      yield* demand(use, context, {
        rule,
        need: flag(feature),
        span: placeOf(field, pipeline),
        cause: `The pipeline has ${quote(state)}`,
        otherwise: 'set that state in the pipeline',
      });
    }
  },
};
