const MEBIBYTE = 2 ** 20;

/** docs/limits.md states these. */
export const WORKSPACE_LIMITS = {
  /** Of a source, configuration or profile file. */
  fileBytes: 32 * MEBIBYTE,
  compileCommandsBytes: 256 * MEBIBYTE,
  responseFileBytes: MEBIBYTE,
  /** Files and folders looked at in one root, to find a header or a device creation. */
  indexedEntries: 500_000,
  /** C and C++ files whose words are indexed. A larger project gets no index, and its files are read one by one. */
  indexedFiles: 50_000,
  /** Of text kept from files that are not open. */
  cachedCharacters: 32 * MEBIBYTE,
  /** Of files that are not open. */
  cachedAnalyses: 16,
  fixRounds: 10,
} as const;
