/** Checks on what a client sends. The protocol library does none. */
import type { Position, Range } from 'vscode-languageserver-types';
import { isRecord } from '../common/json';
import { ERROR, RequestError } from './errors';

export function invalidParams(message: string): RequestError {
  return new RequestError(ERROR.invalidParams, message);
}

const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
const isPosition = (value: unknown): value is Position =>
  isRecord(value) && isCount(value['line']) && isCount(value['character']);

const KINDS = {
  string: (value: unknown): value is string => typeof value === 'string',
  boolean: (value: unknown): value is boolean => typeof value === 'boolean',
  integer: (value: unknown): value is number => Number.isInteger(value),
  number: (value: unknown): value is number => Number.isFinite(value),
  position: isPosition,
  range: (value: unknown): value is Range => isRecord(value) && isPosition(value['start']) && isPosition(value['end']),
  object: isRecord,
  'list of strings': (value: unknown): value is string[] =>
    Array.isArray(value) && value.every((item) => typeof item === 'string'),
  'list of objects': (value: unknown): value is Record<string, unknown>[] =>
    Array.isArray(value) && value.every(isRecord),
};

type Kind = keyof typeof KINDS;
type ValueOf<K extends Kind> = (typeof KINDS)[K] extends (value: unknown) => value is infer Value ? Value : never;

export function required<K extends Kind>(params: unknown, key: string, kind: K): ValueOf<K> {
  const value = isRecord(params) ? params[key] : undefined;
  if (!KINDS[kind](value)) throw invalidParams(`Expected \`${key}\` of type ${kind}.`);
  return value as ValueOf<K>;
}

export function optional<K extends Kind>(params: unknown, key: string, kind: K): ValueOf<K> | undefined {
  return isRecord(params) && (params[key] ?? undefined) === undefined ? undefined : required(params, key, kind);
}

export const documentUri = (params: unknown): string =>
  required(required(params, 'textDocument', 'object'), 'uri', 'string');
