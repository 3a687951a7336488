/** The error codes of JSON-RPC and LSP. The worker does not load the protocol library that also has them. */
export const ERROR = {
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  notInitialized: -32002,
  cancelled: -32800,
  contentModified: -32801,
  failed: -32803,
} as const;

/** Goes to the client as it is, and not to the log. */
export class RequestError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

export const cancelledError = (): RequestError => new RequestError(ERROR.cancelled, 'The request was cancelled.');

export const describeFailure = (what: string, error: unknown): string =>
  `${what} failed: ${error instanceof Error ? error.stack : String(error)}`;

export const LOG_LEVEL = { error: 1, warning: 2 } as const;
