import type { SourceFile } from '../syntax';

/** How the analysis gets other files. It never throws: a file that cannot be had is `undefined`. */
export interface SourceHost {
  /** Gives the same object for as long as the text is the same. */
  read(path: string): SourceFile | undefined;
  /** The path of the file that `#include "name"` or `#include <name>` in `from` means. */
  resolveInclude(name: string, from: string, angled: boolean): string | undefined;
  /** The source files that go with a header, where its functions may have their bodies. */
  companions(header: string): readonly string[];
  /** Macros from the configuration and the compile commands of the analysed file. */
  readonly defines: Readonly<Record<string, string>>;
}
