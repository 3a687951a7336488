/** A `SRC1` factor reads the output at index 1, which people often put at location 1. */
import { isDualSourceFactor } from '../../blend';
import { areEqual } from '../../common';
import { rowsGiving, tablesIn } from '../../engine';
import { query } from '../../project';
import {
  extensionOf,
  isShaderPath,
  mayHaveSecondOutput,
  outputAt,
  shadersIn,
  stageIn,
  type ShaderOutput,
} from '../../shader';
import { activeFactors } from '../framework/equation';
import type { Family } from '../framework/family';
import { lines } from '../framework/snippets';
import { memberIs, quote } from '../framework/words';
import type { Rule } from '../types';
import { withShader, writing } from './examples';
import { forEachTwin, inShader, placeFor } from './twins';

const SECOND = 'attachment.dstColorBlendFactor = «VK_BLEND_FACTOR_ONE_MINUS_SRC1_COLOR»;';
const declaring = (layout: string): string =>
  lines(`layout(${layout}) out vec4 weight;`, writing('color = weight = tint;'));

const rule: Rule = {
  code: 'shader-second-output-missing',
  severity: 'warning',
  summary: 'A `SRC1` factor is used, and the shader has no output at index 1.',
  explanation:
    'The second colour of dual-source blending has location 0 and index 1. In HLSL that takes `[[vk::location(0), vk::index(1)]]`, where Direct3D takes `SV_Target1`. Where no pipeline is tied to the shader, the rule gives information if the project can blend with `SRC1` and the output at location 1 is named as a second source.',
  example: {
    ...withShader(declaring('location = 1'), declaring('location = 0, index = 1'), SECOND, SECOND.replace(/[«»]/g, '')),
    device: { dualSrcBlend: true },
  },
};

const ADVICE = 'A `SRC1` factor reads location 0, index 1.';

const shaderFiles = query(
  (project) =>
    project.allFiles().filter((path) => isShaderPath(path) && extensionOf(path) !== 'spv' && stageIn(path) !== 'other'),
  areEqual,
);

/** The outputs at location 1 that seem meant as a second source, in shaders that have no output at index 1. */
const misplacedOutputs = query((project): ShaderOutput[] => {
  const isSecond = ({ location, index, name = '' }: ShaderOutput): boolean =>
    location === 1 && index === 0 && /alpha|blend|dual|src1|second/i.test(name);
  return shaderFiles(project)
    .filter((path) => mayHaveSecondOutput(project.read(path)?.text ?? ''))
    .flatMap((path) => shadersIn(project, path))
    .flatMap(({ outputs = [] }) => (outputs.length === 2 ? outputs.filter(isSecond) : []));
});

export const secondOutput: Family = {
  rules: [rule],
  check: (use) =>
    forEachTwin(use, function* (shader, name) {
      const [target] = use.targets;
      const member = target && activeFactors(target, use).find((each) => isDualSourceFactor(target.values[each]));
      if (!target || !member || outputAt(shader, 0, 1)) return;
      const misplaced = outputAt(shader, 1);
      yield {
        rule,
        span: placeFor(target.members[member], use),
        related: inShader(
          shader,
          (misplaced ?? shader).at,
          misplaced ? 'This output is at location 1.' : 'This shader has no second output.',
        ),
        message: `${memberIs(target.struct, member)}, but ${name} has no output at index 1${misplaced ? ', only one at location 1' : ''}, so the blend has no defined result. ${ADVICE}`,
      };
    }),
  *checkFile({ host: { project }, file }) {
    const rows =
      project.isSettled() && tablesIn(project, file.path).length > 0
        ? rowsGiving(project, 'VkBlendFactor', isDualSourceFactor)
        : [];
    const row = rows[0]?.span.file === file.path ? rows[0] : undefined;
    for (const { at, name = '' } of row ? misplacedOutputs(project) : []) {
      const related = row && [{ span: row.span, message: 'The project can blend with this factor.' }];
      yield {
        rule,
        severity: 'information',
        span: at,
        related,
        message: `${quote(name)} looks like the second colour of dual-source blending, but it is at location 1. ${ADVICE}`,
      };
    }
  },
};
