/** What a draw needs of state that is dynamic. Source can tell only that nothing in the project ever sets it. */
import { isConstantFactor, isDualSourceFactor } from '../../blend';
import { flag, formatBlending, listWords } from '../../device';
import type { Field } from '../../pipeline';
import { Project } from '../../project';
import { outputAt } from '../../shader';
import { offsetsOfCalls } from '../../syntax';
import type { Side } from '../examples';
import { demand } from '../framework/device-needs';
import { activeFactors, isEnabled, usesLogicOp } from '../framework/equation';
import { vuid, type Context, type Report, type VuidFamily } from '../framework/family';
import { isNamed, mayCallCommand } from '../framework/mentions';
import { placeOf } from '../framework/places';
import { lines, withDynamicState } from '../framework/snippets';
import { Use } from '../framework/uses';
import { memberIs, quote } from '../framework/words';
import { withShader, writing } from '../shaders/examples';
import { forEachTwin, inShader, placeFor } from '../shaders/twins';
import type { Rule } from '../types';

interface DrawNeed {
  ending: string;
  /** The pipeline makes just these dynamic, of those that the rule is about. */
  states: string[];
  without?: string;
  /** Any one of them will do. */
  commands: string[];
  /** Shader objects leave it to commands on every device. */
  isNeededByShaderObjects?: boolean;
  applies?(use: Use): boolean;
  setup?: string;
  call: string;
}

const blends = (use: Use): boolean => use.targets.some((target) => isEnabled(target) && !target.unused);
const EQUATION_CALL =
  'VkColorBlendEquationEXT add = {VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE};\nvkCmdSetColorBlendEquationEXT(commands, 0, 1, &add);';

const NEEDS: DrawNeed[] = [
  {
    ending: 'None-07835',
    states: ['BLEND_CONSTANTS'],
    commands: ['BlendConstants'],
    applies: (use) =>
      use.targets.some((target) =>
        activeFactors(target, use).some((member) => isConstantFactor(target.values[member])),
      ),
    setup: 'attachment.srcColorBlendFactor = VK_BLEND_FACTOR_CONSTANT_COLOR;',
    call: 'const float half[4] = {0.5f, 0.5f, 0.5f, 0.5f};\nvkCmdSetBlendConstants(commands, half);',
  },
  {
    ending: 'logicOp-04878',
    states: ['LOGIC_OP_EXT'],
    commands: ['LogicOpEXT'],
    applies: usesLogicOp,
    setup: 'attachment.blendEnable = VK_FALSE;\nblend.logicOpEnable = VK_TRUE;',
    call: 'vkCmdSetLogicOpEXT(commands, VK_LOGIC_OP_XOR);',
  },
  {
    ending: 'None-07626',
    states: ['LOGIC_OP_ENABLE_EXT'],
    commands: ['LogicOpEnableEXT'],
    call: 'vkCmdSetLogicOpEnableEXT(commands, VK_FALSE);',
  },
  {
    ending: 'None-07627',
    states: ['COLOR_BLEND_ENABLE_EXT'],
    commands: ['ColorBlendEnableEXT'],
    isNeededByShaderObjects: true,
    call: 'VkBool32 on = VK_TRUE;\nvkCmdSetColorBlendEnableEXT(commands, 0, 1, &on);',
  },
  {
    ending: 'None-07629',
    states: ['COLOR_WRITE_MASK_EXT'],
    commands: ['ColorWriteMaskEXT'],
    isNeededByShaderObjects: true,
    call: 'VkColorComponentFlags all = 0xf;\nvkCmdSetColorWriteMaskEXT(commands, 0, 1, &all);',
  },
  {
    ending: 'None-07749',
    states: ['COLOR_WRITE_ENABLE_EXT'],
    commands: ['ColorWriteEnableEXT'],
    call: 'VkBool32 on = VK_TRUE;\nvkCmdSetColorWriteEnableEXT(commands, 1, &on);',
  },
  {
    ending: 'None-10862',
    states: ['COLOR_BLEND_EQUATION_EXT'],
    without: 'COLOR_BLEND_ADVANCED_EXT',
    commands: ['ColorBlendEquationEXT'],
    applies: blends,
    call: EQUATION_CALL,
  },
  {
    ending: 'rasterizerDiscardEnable-10863',
    states: ['COLOR_BLEND_ADVANCED_EXT'],
    without: 'COLOR_BLEND_EQUATION_EXT',
    commands: ['ColorBlendAdvancedEXT'],
    applies: blends,
    call: 'VkColorBlendAdvancedEXT screen = {VK_BLEND_OP_SCREEN_EXT, VK_TRUE, VK_TRUE};\nvkCmdSetColorBlendAdvancedEXT(commands, 0, 1, &screen);',
  },
  {
    ending: 'None-10864',
    states: ['COLOR_BLEND_EQUATION_EXT', 'COLOR_BLEND_ADVANCED_EXT'],
    commands: ['ColorBlendEquationEXT', 'ColorBlendAdvancedEXT'],
    applies: blends,
    call: EQUATION_CALL,
  },
];

const DRAW = 'vkCmdDraw(commands, 3, 1, 0, 0);';
const DEVICE = {
  logicOp: true,
  colorWriteEnable: true,
  extendedDynamicState2LogicOp: true,
  extendedDynamicState3LogicOpEnable: true,
  extendedDynamicState3ColorBlendEnable: true,
  extendedDynamicState3ColorWriteMask: true,
  extendedDynamicState3ColorBlendEquation: true,
  extendedDynamicState3ColorBlendAdvanced: true,
  VK_EXT_blend_operation_advanced: true,
};
const commandsOf = ({ commands }: DrawNeed): string =>
  listWords(
    commands.map((name) => quote(`vkCmdSet${name}`)),
    'or',
  );

function ruleOf(need: DrawNeed): Rule {
  const { ending, states, setup = '', call } = need;
  const names = states.map((state) => `VK_DYNAMIC_STATE_${state}`);
  const listing = (first: string): string =>
    withDynamicState([first, ...names.slice(1)].join(', ')).replace('Count = 1', `Count = ${names.length}`);
  return vuid(`vkCmdDraw-${ending}`, {
    summary: `With ${listWords(names.map(quote))}, a draw needs ${commandsOf(need)} before it.`,
    explanation:
      'A dynamic state has no default, and the value in the pipeline is ignored. The rule fires when the project draws, and no file of it names the command.',
    example: {
      bad: lines(setup, listing(`«${names[0]}»`), DRAW),
      good: lines(setup, listing(names[0] ?? ''), call, DRAW),
      device: DEVICE,
    },
  });
}

const RULES = new Map(NEEDS.map((need) => [need, ruleOf(need)]));

const DRAWS = ['Draw', 'DrawIndexed', 'DrawIndirect', 'DrawIndexedIndirect', 'DrawMeshTasksEXT'];

function isNeverSet({ commands }: DrawNeed, project: Project): boolean {
  const draws = isNamed(project, ...DRAWS.map((name) => `vkCmd${name}`), 'bindPipeline', 'bindShadersEXT');
  return project.isComplete() && draws && !commands.some((name) => mayCallCommand(project, name));
}

const unblendable = vuid('vkCmdDraw-blendEnable-04727', {
  summary: 'A command must not turn blending on for a format that cannot blend.',
  explanation:
    'Integer formats never blend. The rule fires where one function makes the pipeline, turns blending on and draws.',
  example: {
    ...(Object.fromEntries(
      (['bad', 'good'] as const).map((side) => [
        side,
        lines(
          'formats[0] = VK_FORMAT_R32_UINT;',
          'attachment.blendEnable = VK_FALSE;',
          withDynamicState('VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT'),
          `VkBool32 on = ${side === 'bad' ? '«VK_TRUE»' : 'VK_FALSE'};`,
          'vkCmdSetColorBlendEnableEXT(commands, 0, 1, &on);',
          DRAW,
        ),
      ]),
    ) as Record<Side, string>),
    device: DEVICE,
  },
});

const dualSourceLocation = vuid('vkCmdDraw-maxFragmentDualSrcAttachments-09239', {
  summary: 'With a `SRC1` factor, the shader may write no location past `maxFragmentDualSrcAttachments`.',
  explanation: 'That limit is 1 on nearly every device, so the shader may have only location 0.',
  example: {
    ...withShader(
      lines(
        'layout(location = 0, index = 1) out vec4 weight;',
        'layout(location = 1) out vec4 extra;',
        writing('color = weight = extra = tint;'),
      ),
      lines('layout(location = 0, index = 1) out vec4 weight;', writing('color = weight = tint;')),
      'attachment.dstColorBlendFactor = «VK_BLEND_FACTOR_SRC1_COLOR»;',
      'attachment.dstColorBlendFactor = VK_BLEND_FACTOR_SRC1_COLOR;',
    ),
    device: { dualSrcBlend: true, maxFragmentDualSrcAttachments: 1 },
  },
});

function* checkDualSource(use: Use, context: Context): Generator<Report> {
  for (const target of use.targets) {
    const member = activeFactors(target, use).find((each) => isDualSourceFactor(target.values[each]));
    yield* member
      ? forEachTwin(use, (shader, name) => {
          const last = shader.outputs?.findLast(({ channels }) => channels.some((channel) => channel !== 'unwritten'));
          if (!last || last.location === 0 || !outputAt(shader, 0, 1)) return [];
          const need = { limit: 'maxFragmentDualSrcAttachments', atLeast: last.location + 1 } as const;
          const cause = `${memberIs(target.struct, member)}, and ${name} writes location ${last.location}`;
          return demand(use, context, {
            rule: dualSourceLocation,
            need,
            span: placeFor(target.members[member], use),
            cause,
            otherwise: 'write only location 0',
            related: inShader(shader, last.at, 'This output is past the limit.'),
          });
        })
      : [];
  }
}

/** Only where the file has one pipeline is it certain which a draw uses. */
function* checkEnables({ uses, model, code }: Context): Generator<Report> {
  const [only, ...others] = uses.filter(({ pipeline }) => pipeline);
  const drawn =
    others.length === 0 && only?.isDynamic('blendEnable')
      ? model.commands.flatMap(({ joined }) => joined).filter(({ drawnAt }) => drawnAt)
      : [];
  for (const {
    index,
    blendEnable,
    setAt: [command],
    drawnAt,
  } of drawn) {
    const format = only?.targets.find((target) => target.index === index)?.format;
    const isOwn = drawnAt && only?.usedAt && code.declarationAt(drawnAt) === code.declarationAt(only.usedAt);
    if (!blendEnable?.value || !command || !format || !isOwn || formatBlending(format.name) !== 'never') continue;
    yield {
      rule: unblendable,
      span: placeOf(blendEnable, command),
      message: `This turns blending on for an attachment of ${quote(format.name)}, which cannot blend. Turn it off for that attachment.`,
    };
  }
}

export const draws: VuidFamily = {
  title: 'Draws',
  rules: [...RULES.values(), unblendable, dualSourceLocation],
  *check(use, context) {
    yield* checkDualSource(use, context);
    const dynamic = use.whole && !use.exempt ? use.pipeline?.dynamic : undefined;
    const stateOf = (name = ''): Field | undefined => dynamic?.states.get(`VK_DYNAMIC_STATE_${name}`);
    for (const [need, rule] of dynamic?.states.size ? RULES : []) {
      const field =
        need.states.every(stateOf) && !stateOf(need.without) && (!need.without || dynamic?.complete)
          ? stateOf(need.states[0])
          : undefined;
      const lacksFeature =
        need.states[0] === 'LOGIC_OP_ENABLE_EXT' && context.device.supports(flag('logicOp')).status !== 'met';
      if (
        !field ||
        !use.usedAt ||
        lacksFeature ||
        need.applies?.(use) === false ||
        !isNeverSet(need, context.host.project)
      )
        continue;
      yield {
        rule,
        span: placeOf(field, use.usedAt),
        message: `This state is dynamic, but nothing in the project calls ${commandsOf(need)}, so a draw with this pipeline is invalid. Call it before drawing, or take the state out of the list.`,
      };
    }
  },
  *checkFile(context) {
    yield* checkEnables(context);
    const { file, host } = context;
    const [bound] = ['vkCmdBindShadersEXT', 'bindShadersEXT'].flatMap((word) =>
      offsetsOfCalls(file, word).map((start) => ({ file: file.path, start, end: start + word.length })),
    );
    const hasColor =
      isNamed(host.project, 'pColorAttachments', 'setColorAttachments') &&
      isNamed(host.project, 'VK_SHADER_STAGE_FRAGMENT_BIT', 'eFragment');
    for (const [need, rule] of bound && hasColor ? RULES : []) {
      if (!bound || !need.isNeededByShaderObjects || !isNeverSet(need, host.project)) continue;
      yield {
        rule,
        span: bound,
        message: `Shader objects leave all blend state to commands, but nothing in the project calls ${commandsOf(need)}. Call it before drawing.`,
      };
    }
  },
};
