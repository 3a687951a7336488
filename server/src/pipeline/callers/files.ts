/** Which of a project's files may have a part in blend state. */
import { areEqual } from '../../common';
import { topicNamesIn } from '../../evaluate';
import { isHeaderName, isVulkanHeaderText, query, type TextTest } from '../../project';
import { BLENDING, mentionsBlendState, SIGN_OF_BLEND_STATE } from '../topics';

export const HAS_BLEND_STATE: TextTest = {
  sign: SIGN_OF_BLEND_STATE,
  passes: (text) => !isVulkanHeaderText(text) && mentionsBlendState(text),
};

/** A name that more files than this have is a common word, and no sign of blending. */
const MOST_USERS = 300;

const MEMBERS = ['blendEnable', 'colorWriteMask', 'srcColorBlendFactor', 'dstColorBlendFactor', 'logicOpEnable'];

const namesOfHeader = query((project, path): readonly string[] => {
  const header = project.read(path);
  return header ? topicNamesIn(header, BLENDING) : [];
}, areEqual);

/** Those that name something of Vulkan's blend state, or something that a header makes of it. Sorted. */
export const blendFilesOf = query((project): readonly string[] => {
  const naming = project.filesPassing(HAS_BLEND_STATE);
  const headers = naming.filter(isHeaderName);
  const names = new Set([
    ...headers.flatMap((path) => namesOfHeader(project, path)),
    ...(headers.length > 0 ? MEMBERS : []),
  ]);
  const users = [...names].map((name) => project.filesMentioning(name)).filter(({ length }) => length <= MOST_USERS);
  return [...new Set([...naming, ...users.flat()])].sort();
}, areEqual);
