/** Most of a pipeline's code fills structs that have no bearing on the topic. Those values are never worked out. */
import type { Expression } from '../../syntax';
import { unknownBecause, type Value } from '../memory/values';
import type { Machine } from './machine';

/** Text without these changes no variable, and points at none. */
const MAY_HAVE_EFFECT = /\+\+|--|(?<![=!<>])=(?!=)|(?<![&\w)\]]\s*)&/;
const DESIGNATOR = /\.\w+\s*=(?!=)/g;

export const notWorkedOut = (): Value => unknownBecause('it is part of a struct that has no bearing on blending');

export function canSkip(m: Machine, { kind, at }: Expression): boolean {
  if (kind === 'number' || at.definedAt) return false;
  const text = m.rawTextAt(at);
  return (
    !MAY_HAVE_EFFECT.test(text.replace(DESIGNATOR, '')) && !/[pP]Next/.test(text) && !m.setting.topic.subject.test(text)
  );
}
