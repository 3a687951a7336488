import type { Family } from '../framework/family';
import { alphaNotAccumulated } from './alpha-not-accumulated';
import { attachmentCountFixed } from './attachment-count-fixed';
import { attachmentCountTotal } from './attachment-count-total';
import { attachmentCountUnset } from './attachment-count-unset';
import { attachmentListsDiverge } from './attachment-lists-diverge';
import { blendConstantsShort } from './blend-constants-short';
import { blendConstantsUnset } from './blend-constants-unset';
import { blendedDepthWrite } from './blended-depth-write';
import { blendingNeverEnabled } from './blending-never-enabled';
import { cacheKeyIncomplete } from './cache-key-incomplete';
import { channelMaskSlip } from './channel-mask-slip';
import { colorCountUnset } from './color-count-unset';
import { danglingPointer } from './dangling-pointer';
import { dualSourceWithSeveralAttachments } from './dual-source-with-several-attachments';
import { factorTestIncomplete } from './factor-test-incomplete';
import { factorsIgnored } from './factors-ignored';
import { factorsLeftOver } from './factors-left-over';
import { float32BlendOptional } from './float32-blend-optional';
import { guardInverted } from './guard-inverted';
import { logicOpIgnoredByFormat } from './logic-op-ignored-by-format';
import { memberAssignedTwice } from './member-assigned-twice';
import { mismatchedSourceName } from './mismatched-source-name';
import { nameContradictsMode } from './name-contradicts-mode';
import { nearMiss } from './near-miss';
import { resultAlwaysZero } from './result-always-zero';
import { structNeverChained } from './struct-never-chained';
import { uninitializedMember } from './uninitialized-member';
import { unusedWrite } from './unused-write';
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
  attachmentCountFixed,
  attachmentCountTotal,
  attachmentListsDiverge,
  colorCountUnset,
  channelMaskSlip,
  blendConstantsShort,
  factorTestIncomplete,
  unusedWrite,
  factorsLeftOver,
  nearMiss,
  nameContradictsMode,
  blendedDepthWrite,
  cacheKeyIncomplete,
  guardInverted,
  alphaNotAccumulated,
];
