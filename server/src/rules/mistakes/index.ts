import type { Family } from '../framework/family';
import { alphaNotAccumulated } from './alpha-not-accumulated';
import { attachmentCountUnset } from './attachment-count-unset';
import { blendConstantsUnset } from './blend-constants-unset';
import { blendingNeverEnabled } from './blending-never-enabled';
import { danglingPointer } from './dangling-pointer';
import { dualSourceWithSeveralAttachments } from './dual-source-with-several-attachments';
import { factorsIgnored } from './factors-ignored';
import { float32BlendOptional } from './float32-blend-optional';
import { logicOpIgnoredByFormat } from './logic-op-ignored-by-format';
import { memberAssignedTwice } from './member-assigned-twice';
import { mismatchedSourceName } from './mismatched-source-name';
import { resultAlwaysZero } from './result-always-zero';
import { structNeverChained } from './struct-never-chained';
import { uninitializedMember } from './uninitialized-member';
import { writeMaskUnset } from './write-mask-unset';
import { wrongEnumFamily } from './wrong-enum-family';

/** Our own rules, for mistakes that are legal Vulkan or that no layer can see. */
export const MISTAKE_FAMILIES: readonly Family[] = [
  writeMaskUnset,
  uninitializedMember,
  danglingPointer,
  attachmentCountUnset,
  wrongEnumFamily,
  memberAssignedTwice,
  mismatchedSourceName,
  structNeverChained,
  blendConstantsUnset,
  resultAlwaysZero,
  blendingNeverEnabled,
  factorsIgnored,
  logicOpIgnoredByFormat,
  float32BlendOptional,
  dualSourceWithSeveralAttachments,
  alphaNotAccumulated,
];
