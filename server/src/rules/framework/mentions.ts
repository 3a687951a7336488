/** What the project's own code names. Copies of Vulkan's headers and loaders name everything, and so say nothing. */
import { isVulkansOwn, type Project } from '../../project';
import { offsetsOfCalls, type SourceFile } from '../../syntax';
import { hasWord } from '../../syntax/cursor';

/** The files that have the word outside comments. */
export function ownFilesWith(project: Project, word: string): SourceFile[] {
  return project
    .filesMentioning(word)
    .flatMap((path) => project.read(path) ?? [])
    .filter((file) => !isVulkansOwn(file) && hasWord(file, word));
}

export const isNamed = (project: Project, ...words: string[]): boolean =>
  words.some((word) => ownFilesWith(project, word).length > 0);

/** Few programs use events, and every list of all commands has them. */
const listsEveryCommand = (file: SourceFile): boolean =>
  hasWord(file, 'vkCmdSetEvent') && offsetsOfCalls(file, 'vkCmdSetEvent').length === 0;

/** `name` follows `vkCmdSet`. A macro, a wrapper or a dispatch table may call the command under any of these names. */
export function mayCallCommand(project: Project, name: string): boolean {
  const command = `vkCmdSet${name}`;
  const mayCall = (file: SourceFile): boolean => offsetsOfCalls(file, command).length > 0 || !listsEveryCommand(file);
  return (
    ownFilesWith(project, command).some(mayCall) || isNamed(project, `CmdSet${name}`, `cmdSet${name}`, `set${name}`)
  );
}
