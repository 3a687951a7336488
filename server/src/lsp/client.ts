import type { InitializeParams } from 'vscode-languageserver';
import { isRecord } from '../common/json';
import { EDIT_CONFIGURATION_COMMAND, OPEN_PREVIEW_COMMAND } from './protocol';

/** What the client said that it can do. */
export interface Client {
  markdownHover: boolean;
  markdownCompletion: boolean;
  images: boolean;
  snippets: boolean;
  /** It has our panel, so the hover links to it and it hears of each new analysis. */
  panel: boolean;
  savesConfiguration: boolean;
  labelDetails: boolean;
  codeDescriptions: boolean;
  relatedInformation: boolean;
  diagnosticVersions: boolean;
  showsProgress: boolean;
  codeActions: boolean;
  preferredActions: boolean;
  resolvesCodeActions: boolean;
  versionedEdits: boolean;
  createsFiles: boolean;
  answersConfiguration: boolean;
  registersConfiguration: boolean;
  watchesFiles: boolean;
  refreshesInlayHints: boolean;
  /** `settings` in the initialisation options, unchecked. */
  settings: unknown;
}

export function describeClient({ capabilities, initializationOptions }: InitializeParams): Client {
  const { textDocument, workspace, window } = capabilities;
  const { images, commands, settings } = isRecord(initializationOptions)
    ? initializationOptions
    : ({} as Record<string, unknown>);
  const completionItem = textDocument?.completion?.completionItem;
  const codeAction = textDocument?.codeAction;
  const diagnostics = textDocument?.publishDiagnostics;
  const has = (command: string): boolean => Array.isArray(commands) && commands.includes(command);
  const createsFiles = workspace?.workspaceEdit?.resourceOperations?.includes('create') ?? false;
  return {
    markdownHover: textDocument?.hover?.contentFormat?.includes('markdown') ?? false,
    markdownCompletion: completionItem?.documentationFormat?.includes('markdown') ?? false,
    images: images === true,
    snippets: completionItem?.snippetSupport ?? false,
    panel: has(OPEN_PREVIEW_COMMAND),
    savesConfiguration: has(EDIT_CONFIGURATION_COMMAND),
    labelDetails: completionItem?.labelDetailsSupport ?? false,
    codeDescriptions: diagnostics?.codeDescriptionSupport ?? false,
    relatedInformation: diagnostics?.relatedInformation ?? false,
    diagnosticVersions: diagnostics?.versionSupport ?? false,
    showsProgress: window?.workDoneProgress ?? false,
    preferredActions: codeAction?.isPreferredSupport ?? false,
    codeActions: codeAction?.codeActionLiteralSupport !== undefined,
    resolvesCodeActions: Boolean(codeAction?.dataSupport && codeAction.resolveSupport?.properties.includes('edit')),
    // File operations travel only in `documentChanges`, so a client that has them has that too. Neovim says only so.
    versionedEdits: createsFiles || (workspace?.workspaceEdit?.documentChanges ?? false),
    createsFiles,
    answersConfiguration: workspace?.configuration ?? false,
    registersConfiguration: workspace?.didChangeConfiguration?.dynamicRegistration ?? false,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false,
    refreshesInlayHints: workspace?.inlayHint?.refreshSupport ?? false,
    settings,
  };
}
