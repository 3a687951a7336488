/** What the two threads say to each other. The relay owns the connection, and the worker owns the analysis. */
import type { Client } from './client';
import type { Settings } from './protocol';

/** The whole text of an open document. */
export interface Snapshot {
  uri: string;
  languageId: string;
  version: number;
  text: string;
  /** Where the cursor stands after the edit that made this version. */
  typedAt?: number;
}

/** A change to what answers rest on. */
export type Change =
  | { kind: 'opened' | 'edited'; snapshot: Snapshot }
  | { kind: 'saved' | 'closed'; uri: string }
  | { kind: 'disk'; changed: string[]; deleted: string[] }
  | { kind: 'roots'; uris: string[] }
  | { kind: 'settings'; settings: Settings }
  /** What earlier workers died of. */
  | { kind: 'skip'; subjects: string[] };

export interface Request {
  kind: 'request';
  id: number;
  method: string;
  params: unknown;
}

export interface Start {
  kind: 'start';
  client: Client;
  roots: string[];
  settings: Settings;
}

export type ToWorker = Start | Change | Request | { kind: 'cancel'; id: number };

/** The subject of the work that belongs to no one file. Any other subject is a URI. */
export const INDEX = 'index';

export interface IndexProgress {
  done: number;
  total: number;
}

export type Reply =
  { kind: 'result'; id: number; result: unknown } | { kind: 'error'; id: number; code: number; message: string };

export type FromWorker =
  | Reply
  | { kind: 'notification'; method: string; params: unknown }
  | { kind: 'hintsChanged' }
  | ({ kind: 'indexed' } & IndexProgress)
  /** What to blame if the worker dies now. */
  | { kind: 'working'; subject: string | undefined };

/** The document that a request is about. */
export function uriIn(params: unknown): string | undefined {
  type HasUri = { uri?: unknown } | null | undefined;
  const { textDocument, data, uri } = (params ?? {}) as { textDocument?: HasUri; data?: HasUri; uri?: unknown };
  return [textDocument?.uri, uri, data?.uri].find((value) => typeof value === 'string');
}
