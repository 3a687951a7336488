/** A back end whose table gives constant factors, and which never gets the constants to Vulkan. */
import { isConstantFactor } from '../../blend';
import type { Project } from '../../project';
import { offsetsOfCalls, offsetsOfWord, type SourceFile, type Span } from '../../syntax';
import { groupEnd, hasWord, is, isAccess, type CodeToken } from '../../syntax/cursor';
import type { Family } from '../framework/family';
import { isNamed, mayCallCommand, ownFilesWith } from '../framework/mentions';
import { constantsUnset } from '../mistakes/blend-constants-unset';
import type { Related } from '../types';
import { firstRow } from './first-row';

const DYNAMIC = ['VK_DYNAMIC_STATE_BLEND_CONSTANTS', 'eBlendConstants'];
const COMMAND = 'vkCmdSetBlendConstants';

const operatorAfter = ({ next }: CodeToken): CodeToken | undefined =>
  next && is(next, '[') ? groupEnd(next).next : next;

/** `blendConstants[0] = 0.0f` and `.blendConstants = {1, 1, 1, 1}` choose nothing. */
function isGivenNumbers(member: CodeToken): boolean {
  const first = is(operatorAfter(member), '=') ? operatorAfter(member)?.next : undefined;
  let token = first;
  while (token && (token.kind === 'number' || is(token, '{', '}', ',', '-'))) token = token.next;
  return is(token, ';', '.') && token !== first;
}

/** Vulkan-Hpp gives the command and the struct's setter one name. */
const isOnCommandBuffer = ({ previous }: CodeToken): boolean => is(previous?.previous, /cmd|command/i);

/** A file that makes a blend state gives it constants that come from somewhere. */
function setsStaticConstants(project: Project): boolean {
  const makesBlendState = (file: SourceFile): boolean =>
    ['VkPipelineColorBlendStateCreateInfo', 'PipelineColorBlendStateCreateInfo'].some((type) => hasWord(file, type));
  const mayChoose = (file: SourceFile, token: CodeToken): boolean =>
    !isGivenNumbers(token) && (makesBlendState(file) || (isAccess(token.previous) && is(operatorAfter(token), '=')));
  return (
    ownFilesWith(project, 'blendConstants').some((file) =>
      hasWord(file, 'blendConstants', (token) => mayChoose(file, token)),
    ) ||
    ownFilesWith(project, 'setBlendConstants')
      .filter(makesBlendState)
      .some((file) => hasWord(file, 'setBlendConstants', (token) => !isOnCommandBuffer(token)))
  );
}

function placesOf(
  project: Project,
  word: string,
  offsetsIn: (file: SourceFile, word: string) => readonly number[],
): Span[] {
  return ownFilesWith(project, word).flatMap((file) =>
    offsetsIn(file, word).map((start) => ({ file: file.path, start, end: start + word.length })),
  );
}

/** The end of the sentence, and where it shows. */
function whatIsMissing(project: Project): { clause: string; related: Related[] } | undefined {
  const states = DYNAMIC.flatMap((word) => placesOf(project, word, offsetsOfWord));
  if (states.length > 0) {
    const isForgotten =
      isNamed(project, 'vkCmdBindPipeline', 'bindPipeline') && !mayCallCommand(project, 'BlendConstants');
    const related = states.map((span) => ({ span, message: 'The constants are made dynamic here.' }));
    return isForgotten
      ? {
          clause: `the constants are dynamic and nothing in the project calls \`${COMMAND}\`, so a draw with it is invalid`,
          related,
        }
      : undefined;
  }
  const makesPipelines = isNamed(project, 'pColorBlendState', 'setPColorBlendState');
  const bindsShaders = ['vkCmdBindShadersEXT', 'bindShadersEXT'].some(
    (word) => placesOf(project, word, offsetsOfCalls).length > 0,
  );
  if (!makesPipelines || bindsShaders || setsStaticConstants(project)) return undefined;
  const calls = placesOf(project, COMMAND, offsetsOfCalls);
  const clause =
    calls.length > 0
      ? `no pipeline makes the blend constants dynamic, so \`${COMMAND}\` has no effect and the factor never changes`
      : 'nothing in the project lets the blend constants be chosen or makes them dynamic, so the factor never changes';
  return { clause, related: calls.map((span) => ({ span, message: 'This has no effect.' })) };
}

export const constants: Family = {
  rules: [],
  *checkFile(context) {
    const row = firstRow(context, isConstantFactor);
    const missing = row && whatIsMissing(context.host.project);
    if (!row || !missing) return;
    const message = `This row gives a constant factor, but ${missing.clause}.`;
    yield { rule: constantsUnset, severity: 'information', span: row, message, related: missing.related };
  },
};
