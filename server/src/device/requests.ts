/** Frameworks enable a feature through a macro that is given its name. */
import { laggingQuery } from '../project';
import { calleeAround, offsetsOfWord } from '../syntax';

const REQUEST =
  /^[A-Z_]*(?:REQUEST|REQUIRE|ENABLE|ADD)[A-Z_]*FEATURE[A-Z_]*$|^[A-Z_]*FEATURE[A-Z_]*(?:REQUEST|REQUIRE|ENABLE)[A-Z_]*$/;

export const isRequestedByMacro = laggingQuery((project, feature): boolean => {
  return project.filesMentioning(feature).some((path) => {
    const file = project.read(path);
    return (
      file !== undefined &&
      offsetsOfWord(file, feature).some((offset) => REQUEST.test(calleeAround(file, offset) ?? ''))
    );
  });
});
