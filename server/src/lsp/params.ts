/** Checks on what a client sends. The protocol library does none. */
import { ErrorCodes, Position, Range, ResponseError } from 'vscode-languageserver/node';
import { isRecord } from '../common';

export function invalidParams(message: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, message);
}

const KINDS = {
  string: (value: unknown): value is string => typeof value === 'string',
  integer: (value: unknown): value is number => Number.isInteger(value),
  position: (value: unknown): value is Position => Position.is(value),
  range: (value: unknown): value is Range => Range.is(value),
  object: isRecord,
  'list of strings': (value: unknown): value is string[] =>
    Array.isArray(value) && value.every((item) => typeof item === 'string'),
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
