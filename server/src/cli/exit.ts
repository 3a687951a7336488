export const EXIT = {
  clean: 0,
  /** An error or a warning; for `diff`, a difference. */
  found: 1,
  /** Bad input, or a file that could not be read, checked or written. */
  failed: 2,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];
