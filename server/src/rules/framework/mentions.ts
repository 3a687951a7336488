/** What the project's own code names. Copies of Vulkan's headers and loaders name everything, and so say nothing. */
import { isVulkansOwn, type Project } from '../../project';
import { offsetsOfCalls, offsetsOfWord, type SourceFile } from '../../syntax';

const isOwnWith = (file: SourceFile | undefined, word: string): boolean =>
  file !== undefined && !isVulkansOwn(file) && offsetsOfWord(file, word).length > 0;

/** The files that have the word in their code. */
export const ownFilesWith = (project: Project, word: string): SourceFile[] =>
  project
    .filesMentioning(word)
    .flatMap((path) => project.read(path) ?? [])
    .filter((file) => isOwnWith(file, word));

export const isNamed = (project: Project, ...words: string[]): boolean =>
  words.some((word) => project.filesMentioning(word).some((path) => isOwnWith(project.read(path), word)));

/** Few programs use events, and every list of all commands has them. */
const listsEveryCommand = (file: SourceFile): boolean =>
  offsetsOfWord(file, 'vkCmdSetEvent').length > 0 && offsetsOfCalls(file, 'vkCmdSetEvent').length === 0;

/** `name` follows `vkCmdSet`. A macro, a wrapper or a dispatch table may call the command under any of these names. */
export function mayCallCommand(project: Project, name: string): boolean {
  const command = `vkCmdSet${name}`;
  const mayCall = (file: SourceFile): boolean => offsetsOfCalls(file, command).length > 0 || !listsEveryCommand(file);
  // A pointer that is loaded by the name in a string may be called anything.
  const mentioning = project.filesMentioning(command).flatMap((path) => project.read(path) ?? []);
  return (
    mentioning.some((file) => !isVulkansOwn(file) && mayCall(file)) ||
    isNamed(project, `CmdSet${name}`, `cmdSet${name}`, `set${name}`)
  );
}
